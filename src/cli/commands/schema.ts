import type { Command } from 'commander';
import type { ZodType } from 'zod';
import { PLUGIN_OPTION, type PluginOption } from '../options.ts';
import { formatJson, type Terminal } from '../terminal.ts';

async function scenarioJsonSchema({ plugin }: PluginOption) {
  const registry = await (await import('../plugins.ts')).registryWith(plugin);
  const { toJSONSchema } = await import('zod');
  const scenarioSchema = (await import('../../scenario/schema-for.ts')).schemaWithAll(registry);
  const { $schema, ...complete } = toJSONSchema(scenarioSchema, { io: 'input' });
  const { modelSchemas } = await import('../../scenario/models/catalogue.ts');
  const { withWrittenValues } = await import('../../scenario/values/json-schema.ts');
  // A preset or a model may supply any field, even the one that tells alternatives apart.
  const partial = (schema: ZodType) => ({
    ...toJSONSchema(schema, {
      io: 'input',
      override({ jsonSchema }) {
        delete jsonSchema.required;
        if (jsonSchema.oneOf) jsonSchema.anyOf = jsonSchema.oneOf;
        delete jsonSchema.oneOf;
      },
    }),
    $schema: undefined,
  });
  return {
    $schema,
    title: 'Poroscope scenario',
    type: 'object',
    if: { required: ['model'], properties: { model: { not: { const: 'poroelasticity' } } } },
    then: { anyOf: (await modelSchemas(registry)).map(partial) },
    else: withWrittenValues({
      ...partial(scenarioSchema),
      if: { required: ['preset'] },
      else: complete,
    }),
  };
}

export function addSchema(program: Command, terminal: Terminal): void {
  program
    .command('schema')
    .description('print the JSON Schema of scenario files')
    .option(...PLUGIN_OPTION)
    .option('--json', 'accepted for uniformity: the output is always JSON')
    .action(async (options: PluginOption) =>
      terminal.print(formatJson(await scenarioJsonSchema(options))),
    );
}
