import { Segments } from '../controls/Segments.tsx';
import { ESTIMATED_ERROR, extraFor } from '../field/extras.ts';
import { DEFAULT_STRESS, stressMeasures } from '../field/stress.ts';
import { findField } from '../field/values.ts';
import { subscript } from '../../io/figures/format.ts';
import { ALL_PRESSURES, useDisplay } from '../state/display.ts';
import type { Run } from '../state/run.ts';
import { useRuns } from '../state/runs.ts';

const quantities = [
  { value: 'u', title: 'Displacement' },
  { value: 'p', title: 'Pressure' },
  { value: 'w', title: 'Flux' },
  { value: DEFAULT_STRESS, title: 'Stress', description: 'Effective stress, tension positive' },
  { value: 'volumetricStrain', title: 'Strain', description: 'Volumetric strain, div u' },
  {
    value: 'massDefect',
    title: 'Mass',
    description: 'Mass defect: the fluid that each cell gains or loses from nowhere in a step',
  },
];

const INDICATOR = {
  value: 'indicator',
  title: 'Error',
  description: 'Each cell’s estimated error',
};
const ACCURACY = {
  value: ESTIMATED_ERROR,
  title: 'Accuracy',
  description: 'Where the estimated error sits',
};
const TOTAL_PRESSURE = { value: 'totalPressure', title: 'ξ total pressure' };
const SIDE_BY_SIDE = { value: ALL_PRESSURES, title: 'All, side by side' };

function measuresOf(run: Run | undefined) {
  const components = run?.mesh?.dimension === 3 ? 6 : 4;
  const revolves = run?.mesh?.axisymmetric ?? false;
  return new Map(
    [...stressMeasures].filter(
      ([, { needs, isAxisymmetric = revolves }]) =>
        needs <= components && isAxisymmetric === revolves,
    ),
  );
}

/** An enriched pressure pᵢ has the steps sᵢ. */
const pressureOf = (name: string) => name.replace(/^s(?=\d$)/, 'p');

/** The chosen field, or the nearest that the shown run has or is about to have. */
export function useFieldName(): string {
  const wanted = useDisplay((state) => state.field);
  return useRuns(({ shown }) => {
    if (stressMeasures.has(wanted) && !measuresOf(shown).has(wanted)) return DEFAULT_STRESS;
    if (extraFor(wanted)) return wanted;
    const first = wanted === TOTAL_PRESSURE.value ? 'p1' : `${wanted[0]}1`;
    const candidates = wanted === 'u' ? [] : [wanted, pressureOf(wanted), first];
    return candidates.find((name) => findField(shown?.frames[0], name)) ?? 'u';
  });
}

const choose = (field: string) => useDisplay.setState({ field });

export function FieldChooser({ offersAll = false }) {
  const wantsAll = useDisplay((state) => state.field === ALL_PRESSURES);
  const name = useFieldName();
  const run = useRuns((state) => state.shown);
  const count = run?.scenario.material.networks.length ?? 1;
  const [, letter, network] =
    /^([pw])(\d)$/.exec(name === TOTAL_PRESSURE.value ? 'p1' : pressureOf(name)) ?? [];
  const hasTotal = letter === 'p' && findField(run?.frames[0], TOTAL_PRESSURE.value) !== undefined;
  const networks = (run?.scenario.material.networks ?? []).map(({ name }, i) => ({
    value: `${letter}${i + 1}`,
    title: `${letter}${count > 1 ? subscript(i + 1) : ''} ${name ?? ''}`.trim(),
  }));
  const hasAll = offersAll && letter === 'p' && count > 1;
  const steps = networks
    .map(({ value, title }) => ({ value: value.replace('p', 's'), title: `Steps of ${title}` }))
    .filter(({ value }) => letter === 'p' && findField(run?.frames[0], value));
  const shown = [
    ...networks,
    ...steps,
    ...(hasAll ? [SIDE_BY_SIDE] : []),
    ...(hasTotal ? [TOTAL_PRESSURE] : []),
  ];
  const isStress = stressMeasures.has(name);
  return (
    <>
      <Segments
        label="Field"
        value={isStress ? DEFAULT_STRESS : (letter ?? name)}
        choices={[
          ...quantities,
          ...(findField(run?.frames[0], INDICATOR.value) ? [INDICATOR] : []),
          ...(name === ESTIMATED_ERROR || run?.result?.estimate ? [ACCURACY] : []),
        ]}
        onChange={(value) => choose(/^[pw]$/.test(value) ? value + (network ?? 1) : value)}
      />
      {letter && shown.length > 1 && (
        <select
          aria-label="Network shown"
          value={hasAll && wantsAll ? ALL_PRESSURES : name}
          onChange={(event) => choose(event.target.value)}
        >
          {shown.map(({ value, title }) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      )}
      {isStress && (
        <select
          aria-label="Measure of stress"
          value={name}
          onChange={(event) => choose(event.target.value)}
        >
          {[...measuresOf(run)].map(([value, { title }]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      )}
    </>
  );
}
