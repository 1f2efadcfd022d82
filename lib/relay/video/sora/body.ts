import { invalidField } from '@/lib/errors';
import type { Call } from '@/lib/http/call';
import { type FormFile, isMultipart, parseForm, singleFields } from '@/lib/http/multipart';
import { jsonFields } from '@/lib/relay/video/json-fields';
import { withoutBlanks } from '@/lib/vendors/video-fields';

/** How a form spells the nested field. */
export const REFERENCE_URL_FIELD = 'input_reference[image_url]';

interface SoraBody {
  fields: Record<string, unknown>;
  isForm: boolean;
  reference?: FormFile;
}

/** Reads JSON or a multipart form into the same fields. */
export async function readSoraBody(call: Call): Promise<SoraBody> {
  const bytes = await call.readBody();
  const contentType = call.headers['content-type'];
  if (!isMultipart(contentType)) return { fields: jsonFields(bytes), isForm: false };

  const form = await parseForm(bytes, contentType);
  const stray =
    form.files.find(({ name }, index) => index > 0 || name !== 'input_reference')?.name ??
    form.fields.find(([name]) => name.endsWith('[]'))?.[0];
  if (stray !== undefined)
    throw invalidField(stray.slice(0, 100), 'A form takes single fields and one file, input_reference');
  const { [REFERENCE_URL_FIELD]: image_url, ...fields } = singleFields(form);
  const input_reference = image_url ? { image_url } : fields.input_reference;
  const [reference] = form.files;
  if (reference && input_reference) throw invalidField('input_reference', 'Was given twice');
  return { fields: withoutBlanks({ ...fields, input_reference: input_reference ?? null }), isForm: true, reference };
}
