// What is chosen within a view, such as the axes of a map, travels in that view's links.
import { useCallback, useMemo } from 'react';
import type * as z from 'zod';
import { create } from 'zustand';
import { useDisplay } from './display.ts';

export type Options = Record<string, unknown>;

/** By view. Unchecked, since a link can arrive before the code of its view. */
export const useOptions = create<Record<string, Options | undefined>>(() => ({}));

export const setOptions = (view: string, options: Options | undefined) =>
  useOptions.setState({ [view]: options });

/** In place of a view's name: options that outlive a change of view, and travel in every link. */
export const SHARED = 'shared';

export function setOption(view: string, key: string, value: unknown): void {
  const options = { ...useOptions.getState()[view], [key]: value };
  if (value === undefined) delete options[key];
  setOptions(view, options);
}

export function forgetOptions(keys: string[]): void {
  for (const [view, options = {}] of Object.entries(useOptions.getState())) {
    for (const key of keys) if (key in options) setOption(view, key, undefined);
  }
}

/** As `useState`, for an option of the view on show. Keep the identity of `usual` and `check`. */
export function useOption<Value>(key: string, usual: Value, check: z.ZodType<Value>, of?: string) {
  const view = useDisplay((state) => of ?? state.view);
  const given = useOptions((all) => all[view]?.[key]);
  const value = useMemo(() => check.safeParse(given).data ?? usual, [check, given, usual]);
  const set = useCallback(
    (next: Value) => setOption(view, key, next === usual ? undefined : next),
    [view, key, usual],
  );
  return [value, set] as const;
}

export const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/**
 * A store whose keys in `checks` are written to the view's link where they differ from `defaults`,
 * and read from it where they pass their check.
 */
export function linkedStore<State extends object>(
  view: string,
  defaults: State,
  checks: { [Key in keyof State]?: z.ZodType<State[Key]> },
) {
  const keys = Object.keys(checks) as (keyof State & string)[];
  function read(): Partial<State> {
    const options = useOptions.getState()[view];
    const entries = keys.map((key) => [
      key,
      checks[key]!.safeParse(options?.[key]).data ?? defaults[key],
    ]);
    return Object.fromEntries(entries);
  }
  const store = create<State>(() => ({ ...defaults, ...read() }));
  const differences = (from: Partial<State>) =>
    keys.filter((key) => !isSame(store.getState()[key], from[key]));

  store.subscribe((state) => {
    if (differences(read()).length === 0) return;
    const others = Object.entries(useOptions.getState()[view] ?? {}).filter(
      ([key]) => !(key in checks),
    );
    const own = differences(defaults).map((key) => [key, state[key]]);
    setOptions(view, Object.fromEntries([...others, ...own]));
  });
  useOptions.subscribe((all, before) => {
    if (all[view] !== before[view] && differences(read()).length > 0) store.setState(read());
  });
  return store;
}
