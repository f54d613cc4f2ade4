import * as z from 'zod';
import { formShape } from '../language/options.ts';
import { methodOptions } from '../physics/poroelasticity/schemes/options.ts';
import { count, nonNegative, optionalShape, positive } from '../solvers/option.ts';
import { norms, solverOptions } from '../solvers/options.ts';
import { meshSchema } from './meshes/schema.ts';
import { outputSchema } from './output.ts';
import * as schemes from '../physics/poroelasticity/schemes/index.ts';
import { DEFAULT_MODEL } from './models/key.ts';
import { timeSchema } from './time.ts';
import { namedData } from './values/schema.ts';
import type { WithTables } from './values/tables.ts';
import { measuredSchema } from './values/measured-schema.ts';

export const FORMAT_VERSION = 1;
export const CENTRAL_SCHEME = 'bubble-rt0-p0';
export const MAX_NETWORKS = 8;
export const MAX_STAGES = 200;

const value = z.union(
  [z.number(), z.string()],
  'Give a number, or an expression in x, y, z and t in quotes.',
);
const vector = z.array(value, 'Give one value per direction, such as [0, -1].');
const point = z.array(z.number(), 'Give one coordinate per direction, such as [0.3, 0.4].');
const perNetwork = z.union(
  [value, z.array(value.nullable())],
  'Give one value for all networks, or a list with a value or null for each.',
);

const nuMessage =
  'ν must be greater than −1 and less than 0.5. For nearly incompressible, try 0.4999.';
const varying = (number: z.ZodNumber, message: string) => z.union([number, z.string()], message);
const atLeastZero = (name: string) =>
  varying(nonNegative(name), `${name} must be a number from 0 to 1e50, or an expression.`);
const solid = {
  E: varying(positive('E'), 'E must be a number greater than 0, or an expression.'),
  nu: varying(z.number(nuMessage).gt(-1, nuMessage).lt(0.5, nuMessage), nuMessage),
  density: atLeastZero('Density').optional(),
};
const mobility = z.union([positive('k'), z.string()]);
const fluid = {
  k: z.union(
    [positive('k'), z.string(), z.array(mobility), z.array(z.array(value))],
    'k must be a number greater than 0, an expression, a list of one per direction, or a matrix.',
  ),
  density: atLeastZero('Density'),
  alpha: atLeastZero('α'),
  storage: atLeastZero('Storage'),
  viscosity: atLeastZero('The viscosity'),
  source: value,
  fluidWeight: vector,
};
const transfer = z.array(z.array(atLeastZero('A transfer coefficient')));
const networksMessage = `Give a list of 1 to ${MAX_NETWORKS} networks.`;

const material = z.strictObject(
  {
    ...solid,
    networks: z
      .array(
        z.strictObject({
          name: z.string().max(60).optional(),
          k: fluid.k,
          alpha: fluid.alpha.default(1),
          storage: fluid.storage.default(0),
          density: fluid.density.optional(),
          viscosity: fluid.viscosity.optional(),
          source: fluid.source.optional(),
          fluidWeight: fluid.fluidWeight.optional(),
        }),
        networksMessage,
      )
      .min(1, networksMessage)
      .max(MAX_NETWORKS, networksMessage),
    transfer: transfer.optional(),
  },
  'Give a material with E, nu and networks, or start from a preset.',
);

const region = z
  .strictObject({
    ...solid,
    active: z.boolean('Give false to leave this region out, or true.'),
    elastic: z.boolean('Give true for a solid without pores, or false.'),
    networks: z.array(z.strictObject(fluid).partial()),
    transfer,
    discs: z
      .array(
        z.strictObject({ centre: point, radius: positive('The radius') }),
        'Give a list such as [{"centre": [0, 0], "radius": 1}].',
      )
      .max(1000, 'Give at most 1000 discs.'),
  })
  .partial();

const numberPerNetwork = (number: z.ZodNumber, kind: string) =>
  z.union(
    [number, z.array(number.nullable())],
    `Give ${kind}, or a list with a number or null for each network.`,
  );

const windkessel = z.strictObject(
  {
    compliance: numberPerNetwork(nonNegative('The compliance'), 'a number from 0'),
    resistance: numberPerNetwork(positive('The resistance'), 'a number greater than 0').optional(),
    pressure: perNetwork.optional(),
    initial: numberPerNetwork(z.number(), 'a pressure').optional(),
    wall: z.boolean('Give true or false.').optional(),
  },
  'Give the volume that it takes up per unit of pressure: {"compliance": 1e-9}.',
);

const leakiness = z.union([positive('The coefficient'), z.string()]);

const condition = z.strictObject({
  on: z.union(
    [z.string(), z.array(z.string()).min(1)],
    'Name a boundary, a list of them, or "*" for the whole boundary.',
  ),
  displacement: z
    .union(
      [z.array(value.nullable()), z.literal('exact')],
      'Give a value or null per direction, such as [0, null].',
    )
    .optional(),
  normalDisplacement: value.optional(),
  tangentialDisplacement: z
    .literal(0, 'Only 0 is possible. Otherwise give `displacement`.')
    .optional(),
  traction: vector.optional(),
  normalLoad: value.optional(),
  plate: z.strictObject({ force: value }, 'Give the total force: {"force": 1000}.').optional(),
  force: vector.optional(),
  pressure: perNetwork.optional(),
  flux: perNetwork.optional(),
  rate: perNetwork.optional(),
  windkessel: windkessel.optional(),
  source: perNetwork.optional(),
  leakage: z
    .strictObject({
      coefficient: z.union(
        [leakiness, z.array(leakiness.nullable())],
        'Give a number greater than 0, an expression in t, or a list with one of these or null for each network.',
      ),
      pressure: perNetwork.optional(),
    })
    .optional(),
});

const gravity = z.array(z.number(), 'Give a number per direction, such as [0, -9.81].');
const pointSources = z.array(z.strictObject({ at: point, rate: perNetwork })).max(1000);

const stage = z
  .strictObject(
    {
      name: z.string('Give a name in quotes.').max(60),
      time: timeSchema,
      ramp: z.union(
        [z.boolean(), positive('The ramp')],
        'Give true for the whole stage, or a time.',
      ),
      resetDisplacement: z.boolean('Give true or false.'),
      material: region.omit({ active: true, elastic: true, discs: true }),
      regions: z.record(z.string(), region.omit({ discs: true })),
      boundary: z.array(condition),
      bodyForce: vector,
      gravity,
      pointSources,
    },
    'Give a stage as an object, such as {"time": {"end": 100}}.',
  )
  .partial();
const stagesMessage = `Give a list of 1 to ${MAX_STAGES} stages.`;

const fractionMessage = 'The fraction must be greater than 0 and at most 1.';
const toleranceMessage = 'The tolerance must be at least 1e-15 and less than 1.';

const solver = z.strictObject({
  type: z.string().default('auto'),
  tolerance: z
    .number(toleranceMessage)
    .min(1e-15, toleranceMessage)
    .lt(1, toleranceMessage)
    .default(1e-8),
  norm: norms.schema.default('scaled'),
  ...optionalShape(solverOptions),
});

/** Those of all built-in schemes. `schemaFor` adds or narrows those of the scheme that is named. */
const schemeOptions: object = Object.assign(
  {},
  ...Object.values(schemes).map(({ options }) => options),
);

/** A scenario after its preset has been merged in. */
export const scenarioSchema = z.strictObject({
  version: z
    .literal(
      FORMAT_VERSION,
      `This release reads version ${FORMAT_VERSION}, written as a number. For a later format, update Poroscope.`,
    )
    .default(FORMAT_VERSION),
  $schema: z.string().optional(),
  model: z.literal(DEFAULT_MODEL).optional(),
  preset: z.string().optional(),
  ...namedData,
  mesh: meshSchema,
  axisymmetric: z.boolean('Give true or false.').optional(),
  material,
  regions: z.record(z.string(), region).default({}),
  bodyForce: vector.optional(),
  gravity: gravity.optional(),
  pointSources: pointSources.optional(),
  boundary: z.array(condition).default([]),
  freeBody: z.boolean('Give true or false.').optional(),
  initial: z
    .strictObject({
      displacement: z.union([vector, z.literal('exact')]).optional(),
      pressure: perNetwork.optional(),
      stress: z.array(z.array(value), 'Give a symmetric matrix by rows.').optional(),
      state: z.enum(['given', 'undrained', 'equilibrium']).optional(),
      output: z.boolean('Give true or false.').optional(),
      resetDisplacement: z.boolean('Give true or false.').optional(),
    })
    .default({}),
  exact: z
    .strictObject({
      displacement: vector,
      pressure: perNetwork,
      byRegion: z.boolean('Give true or false.').optional(),
    })
    .optional(),
  time: timeSchema.prefault({}),
  stages: z
    .array(stage, stagesMessage)
    .min(1, stagesMessage)
    .max(MAX_STAGES, stagesMessage)
    .optional(),
  method: z
    .strictObject({
      scheme: z.string().default(CENTRAL_SCHEME),
      automatic: z.boolean('Give true or false.').optional(),
      ...formShape,
      ...optionalShape({ ...schemeOptions, ...methodOptions }),
    })
    .prefault({}),
  solver: solver.prefault({}),
  adapt: z
    .strictObject({
      cycles: count('The number of cycles', 0, 30),
      fraction: z.number(fractionMessage).gt(0, fractionMessage).max(1, fractionMessage).optional(),
      smooth: z.boolean('Give true or false.').optional(),
      maxUnknowns: count('The number of unknowns', 1, 1e9).optional(),
    })
    .optional(),
  spectrum: z.boolean('Give true or false.').optional(),
  output: outputSchema.optional(),
  probes: z.array(point).max(1000).default([]),
  measured: measuredSchema.optional(),
  cuts: z
    .array(
      z.strictObject({
        from: point,
        to: point,
        points: count('The number of points', 2, 2000).default(101),
      }),
    )
    .max(20)
    .optional(),
});

/** The keys that a scheme or solver brings. */
type OwnKeys = Record<string, unknown>;

/** A complete, checked scenario. */
export type Scenario = z.output<typeof scenarioSchema> &
  WithTables & {
    method: OwnKeys;
    /** Set for a run with an external solver, whose memory is not ours. No file holds this. */
    solvedExternally?: true;
  };

type DeepPartial<T> = T extends object ? { [Key in keyof T]?: DeepPartial<T[Key]> } : T;

/** A scenario as people write it: a preset and the defaults supply what it leaves out. */
export type ScenarioInput = DeepPartial<Omit<z.input<typeof scenarioSchema>, 'model'>> & {
  /** Equations other than poroelasticity, which take `parameters` in place of a material. */
  model?: string;
  parameters?: Record<string, unknown>;
  method?: OwnKeys;
  solver?: OwnKeys;
};
