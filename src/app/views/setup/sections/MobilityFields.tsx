import { unitSystemOf } from '../../../../scenario/values/scope.ts';
import { convert, quantityIn } from '../../../../expressions/units.ts';
import { WATER } from '../../../../scenario/values/mobility.ts';
import { named, Select } from '../../../controls/Select.tsx';
import type { Value } from '../../../meshes/conditions.ts';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt, valueAt, type Place } from '../change.ts';
import { Issue } from '../fields/Issue.tsx';
import { asMatrix, TensorFields } from '../fields/TensorFields.tsx';
import { Field, ValueField } from '../fields/ValueField.tsx';
import { VectorFields } from '../fields/VectorFields.tsx';
import { useEdited, useEditedSpelling } from '../stageLens.ts';

type Mobility = Value | Value[] | Value[][];

interface MobilityFieldsProps {
  at: Place;
  /** The whole body's, which holds where `at` has none. */
  base: Mobility;
  blank?: string;
  dimension: number;
}

const forms = named({ scalar: 'Isotropic', diagonal: 'One value per axis', full: 'Full tensor' });

/** The quotients that k can be written as. */
const QUOTIENTS = {
  permeability: {
    label: 'Permeability',
    symbol: 'κ',
    divisor: 'viscosity',
    of: 'Fluid’s viscosity',
  },
  conductivity: {
    label: 'Conductivity',
    symbol: 'K',
    divisor: 'unitWeight',
    of: 'Fluid’s unit weight',
  },
} as const;
type Quotient = keyof typeof QUOTIENTS;

const ways = named({
  k: 'Mobility',
  permeability: 'Permeability',
  conductivity: 'Hydraulic conductivity',
});

/** The same k as a quotient, with water as the fluid. */
function asQuotient(k: Mobility, kind: Quotient) {
  const { divisor } = QUOTIENTS[kind];
  const { amount, unit } = quantityIn(WATER[divisor])!;
  const factor = convert(amount, unit, unitSystemOf(useScenario.getState().scenario));
  const times = (entry: Mobility): unknown =>
    Array.isArray(entry)
      ? entry.map(times)
      : typeof entry === 'number'
        ? Number((entry * factor).toPrecision(12))
        : `(${entry}) * ${WATER[divisor]}`;
  return { [kind]: times(k), [divisor]: WATER[divisor] };
}

export function MobilityFields({ at, base, blank, dimension }: MobilityFieldsProps) {
  const k = useEdited((state) => valueAt(state.scenario, at) as Mobility | undefined) ?? base;
  const spelled = useEditedSpelling();
  const inherited = valueAt(spelled.material, at.slice(-3));
  const written = valueAt(spelled, at) ?? inherited;
  const kind = (Object.keys(QUOTIENTS) as Quotient[]).find((key) => key in Object(written));
  const given = (kind ? valueAt(written, [kind]) : written) as Mobility;
  const { label = 'Mobility', symbol = 'k', divisor, of } = (kind && QUOTIENTS[kind]) ?? {};

  const form = !Array.isArray(given) ? 'scalar' : Array.isArray(given[0]) ? 'full' : 'diagonal';
  const rows = asMatrix(given, dimension);
  const diagonal = rows.map((row, a) => row[a]);
  const inForm: Record<string, Mobility> = { scalar: diagonal[0], diagonal, full: rows };
  const set = (key: string | undefined, value: unknown) =>
    changeAt(at, key ? { ...Object(written), [key]: value } : value);
  const shared = {
    id: [...at, kind ?? []].flat().join('.'),
    onChange: (value: unknown) => set(kind, value),
  };
  return (
    <>
      <Select
        label="Give k as"
        value={kind ?? 'k'}
        choices={ways}
        onChange={(to) => changeAt(at, to === 'k' ? k : asQuotient(k, to as Quotient))}
      />
      <Select
        label="Directions"
        value={form}
        choices={forms}
        onChange={(to) => set(kind, inForm[to])}
      />
      {form === 'scalar' && !kind && (
        <Field at={at} label={label} symbol={symbol} expression blank={blank} />
      )}
      {form === 'scalar' && kind && (
        <ValueField {...shared} {...{ label, symbol }} expression value={diagonal[0]} />
      )}
      {form === 'diagonal' && (
        <VectorFields {...shared} label={`${label} along`} expression values={diagonal} />
      )}
      {form === 'full' && <TensorFields {...shared} label={label} rows={rows} />}
      {divisor && (
        <ValueField
          id={[...at, divisor].join('.')}
          label={of!}
          expression
          value={
            (valueAt(written, [divisor]) ??
              valueAt(inherited, [divisor]) ??
              WATER[divisor]) as Value
          }
          onChange={(value) => set(divisor, value)}
        />
      )}
      {(form !== 'scalar' || kind) && <Issue under={[at.join('.')]} />}
    </>
  );
}
