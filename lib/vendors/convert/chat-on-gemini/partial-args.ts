import { z } from 'zod';

/** Vertex can stream a call's arguments value by value, each with its place, such as `$.stops[0].city`. */
export const partialArgSchema = z.object({
  jsonPath: z.string(),
  stringValue: z.string().optional(),
  numberValue: z.number().optional(),
  boolValue: z.boolean().optional(),
});

const STEP = /\.([^.[]+)|\[(\d{1,4})\]|\[['"]([^'"]*)['"]\]/g;

export function applyPartialArg(args: object, partial: z.output<typeof partialArgSchema>): void {
  const steps = [...partial.jsonPath.matchAll(STEP)].map(([, name, index, quoted]) => name ?? quoted ?? Number(index));
  let holder = args;
  for (const [depth, step] of steps.entries()) {
    // Own properties only, so that a step named `__proto__` stays data.
    const present: unknown = Object.getOwnPropertyDescriptor(holder, step)?.value;
    const put = (value: unknown) => Reflect.defineProperty(holder, step, { value, enumerable: true, writable: true });
    if (depth === steps.length - 1) {
      const { stringValue, numberValue, boolValue } = partial;
      const soFar = typeof present === 'string' ? present : '';
      put(stringValue === undefined ? (numberValue ?? boolValue ?? null) : soFar + stringValue);
    } else {
      const empty = typeof steps[depth + 1] === 'number' ? [] : {};
      const child = typeof present === 'object' && present !== null ? present : empty;
      put(child);
      holder = child;
    }
  }
}
