import { formText, typedConstants } from '../../language/options.ts';
import type { Constant } from '../../language/declarations.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { schemes } from '../../scenario/registry.ts';
import { typedScheme } from '../../scenario/typed-scheme.ts';
import { chooseForm } from './edits.ts';

const STOPS = 40;

/** Evenly spaced, or by equal ratios where the range is positive and spans two decades or more. */
function stopsOf([least, most]: Constant['range']): number[] {
  const at = (share: number) =>
    least > 0 && most >= 100 * least
      ? least * (most / least) ** share
      : least + (most - least) * share;
  const inside = Array.from({ length: STOPS - 1 }, (_, n) =>
    Number(at((n + 1) / STOPS).toPrecision(3)),
  );
  return [...new Set([least, ...inside.filter((value) => value > least && value < most), most])];
}

/** The text with another value. It keeps the range, which would otherwise follow the value. */
function withValue(text: string, { name, range, at }: Constant, value: number): string {
  const [least, most] = [Math.min(range[0], value), Math.max(range[1], value)];
  const unit = /\bunit\b[^]*/.exec(text.slice(at.from, at.to).replace(/^[^=]*/, ''))?.[0];
  return `${text.slice(0, at.from)}constant ${name} = ${value} in [${least}, ${most}]${unit ? ` ${unit}` : ''}${text.slice(at.to)}`;
}

interface ConstantSlidersProps {
  text: string;
  constants: Constant[];
  /** Values that the scenario gives in place of the text's. */
  given?: Record<string, number>;
  apply(text: string, gesture?: string): string | undefined;
}

/** A slider writes its value into the text. */
export function ConstantSliders({ text, constants, given = {}, apply }: ConstantSlidersProps) {
  return constants.map((constant) => (
    <NumberField
      key={constant.name}
      label={constant.name}
      value={Object.hasOwn(given, constant.name) ? given[constant.name] : constant.value}
      stops={stopsOf(constant.range)}
      onChange={(value, gesture) => apply(withValue(text, constant, value), gesture)}
    />
  ));
}

export function TypedConstants({ method }: { method: object }) {
  const text = formText(method)!;
  const { constants } = typedScheme(text, schemes).method;
  return (
    <ConstantSliders {...{ text, constants }} given={typedConstants(method)} apply={chooseForm} />
  );
}
