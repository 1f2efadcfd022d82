import { z } from 'zod';
import { nameSchema } from './fields';
import { matrixSchema, matrixToTiers } from './matrix';
import { CURRENCIES } from './money';
import { PROBLEMS } from './problems';
import { KIND_BY_MODEL_TYPE, type ModelType, modelTypeSchema, rulePriceSchema, videoTiersSchema } from './rule-config';

const time = z.iso.datetime({ offset: true, error: PROBLEMS.time });
export const configObjectSchema = z.record(z.string(), z.unknown(), PROBLEMS.object);

/** A rule as a caller writes it. `pricingConfig` is checked by `ruleSchema`, once the model type is certain. */
export const ruleInputSchema = z.strictObject({
  model: nameSchema,
  modelType: modelTypeSchema,
  billingType: z.literal('configurable').optional(),
  pricingConfig: z.union([configObjectSchema, z.string()], PROBLEMS.object),
  currency: z.enum(CURRENCIES).optional(),
  effectiveTime: time.nullish(),
  expireTime: time.nullish(),
  status: z.literal([0, 1, 2]).optional(),
  version: z.int().optional(),
  // So that a rule can be sent back just as it was read.
  id: z.int().optional(),
  kind: z.enum(KIND_BY_MODEL_TYPE).optional(),
});
export type RuleInput = z.infer<typeof ruleInputSchema>;

type Context = z.core.$RefinementCtx;

function refuse(context: Context, path: PropertyKey[], message: string): undefined {
  context.addIssue({ code: 'custom', path, message });
}

function parseWithin<Schema extends z.ZodType>(
  context: Context,
  path: PropertyKey[],
  schema: Schema,
  value: unknown,
): z.output<Schema> | undefined {
  const result = schema.safeParse(value);
  for (const issue of result.error?.issues ?? []) {
    const at = [...path, ...issue.path];
    if (issue.code !== 'unrecognized_keys') refuse(context, at, issue.message);
    else for (const key of issue.keys) refuse(context, [...at, key.slice(0, 100)], PROBLEMS.unknownField);
  }
  return result.data;
}

function configObject(context: Context, config: RuleInput['pricingConfig']) {
  if (typeof config !== 'string') return config;
  try {
    return parseWithin(context, ['pricingConfig'], configObjectSchema, JSON.parse(config));
  } catch {
    return refuse(context, ['pricingConfig'], PROBLEMS.json);
  }
}

function withMatrixAsTiers(context: Context, { matrix, ...rest }: Record<string, unknown>) {
  const path = ['pricingConfig', 'matrix'];
  if (matrix === undefined) return rest;
  if (rest.tiers !== undefined) return refuse(context, path, PROBLEMS.matrixAndTiers);
  const schema = Array.isArray(matrix) ? videoTiersSchema : matrixSchema.transform(matrixToTiers<number>);
  const tiers = parseWithin(context, path, schema, matrix);
  return tiers && { tiers, ...rest };
}

function readPrice(context: Context, modelType: ModelType, config: RuleInput['pricingConfig']) {
  const kind = KIND_BY_MODEL_TYPE[modelType];
  const given = configObject(context, config);
  const pricingConfig = given && kind === 'video_matrix' ? withMatrixAsTiers(context, given) : given;
  return pricingConfig && parseWithin(context, [], rulePriceSchema, { kind, pricingConfig });
}

/** A rule checked in full, with its `pricingConfig` in stored form. The API and the console's form share it. */
export const ruleSchema = ruleInputSchema.transform((input, context) => {
  const { effectiveTime, expireTime } = input;
  if (effectiveTime && expireTime && Date.parse(expireTime) <= Date.parse(effectiveTime)) {
    refuse(context, ['expireTime'], PROBLEMS.expiry);
  }
  const price = readPrice(context, input.modelType, input.pricingConfig);
  return price ? { ...input, ...price } : z.NEVER;
});
