import type { z } from 'zod';
import { invalidField } from '@/lib/errors';
import { encodeForm, type Form, singleFields } from '@/lib/http/multipart';
import type { Target } from '@/lib/relay/routing';
import { validate } from '@/lib/validate';
import type { VendorCall } from './leg';

/** The client's form, with the model under the channel's name for it. */
export function formFor(form: Form, { vendorModel }: Target): Pick<VendorCall, 'headers' | 'body'> {
  const fields = form.fields.map(([name, value]): [string, string] => [name, name === 'model' ? vendorModel : value]);
  const { contentType, body } = encodeForm({ fields, files: form.files });
  return { headers: { 'content-type': contentType }, body };
}

/** Refuses a priced field that comes as a file or a list, which the vendor might read although we did not. */
export function validateForm<Schema extends z.ZodObject>(schema: Schema, form: Form): z.output<Schema> {
  const lists = form.fields.filter(([name]) => name.endsWith('[]')).map(([name]) => name.slice(0, -2));
  const disguised = [...lists, ...form.files.map(({ name }) => name)].find((name) => Object.hasOwn(schema.shape, name));
  if (disguised) throw invalidField(disguised, 'Must be a single text field');
  return validate(schema, singleFields(form));
}
