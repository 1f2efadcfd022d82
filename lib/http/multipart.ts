import { randomUUID } from 'node:crypto';
import { Busboy } from '@fastify/busboy';
import { ApiError, messageOf } from '@/lib/errors';

const MAX_PARTS = 100;

export interface FormFile {
  name: string;
  filename: string;
  contentType: string;
  bytes: Buffer;
}

export interface Form {
  /** In order. A name may repeat. */
  fields: [name: string, value: string][];
  files: FormFile[];
}

export function isMultipart(contentType: string | undefined): contentType is string {
  return contentType?.toLowerCase().startsWith('multipart/form-data') ?? false;
}

export function parseForm(body: Buffer, contentType: string): Promise<Form> {
  return new Promise<Form>((resolve, reject) => {
    const form: Form = { fields: [], files: [] };
    const limits = { parts: MAX_PARTS, fieldSize: body.length };
    const parser = new Busboy({ headers: { 'content-type': contentType }, limits });
    // The whole body is in memory, so a parser that has not finished by now is waiting for bytes that never come.
    const stalled = setTimeout(() => reject(new Error('it ends too early')), 2000);
    parser.on('field', (name = '', value) => form.fields.push([name, value]));
    parser.on('file', (name = '', stream, filename = '', _encoding, type) => {
      const chunks: Buffer[] = [];
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      stream.on('end', () => form.files.push({ name, filename, contentType: type, bytes: Buffer.concat(chunks) }));
    });
    parser.on('partsLimit', () => reject(new Error(`it has more than ${MAX_PARTS} parts`)));
    parser.on('error', reject).on('finish', () => {
      clearTimeout(stalled);
      resolve(form);
    });
    parser.end(body);
  }).catch((error) => {
    throw new ApiError('invalid_request', `The multipart body is not valid: ${messageOf(error)}.`);
  });
}

/** The text fields as an object, for validation. Only names that end in `[]` may repeat, and they are left out. */
export function singleFields(form: Form): Record<string, string> {
  const single = form.fields.filter(([name]) => !name.endsWith('[]'));
  const repeated = single.find(([name], index) => single.findIndex(([other]) => other === name) !== index);
  if (repeated) throw new ApiError('invalid_request', `The form gives the field "${repeated[0].slice(0, 100)}" twice.`);
  return Object.fromEntries(single);
}

/** Writes a form afresh, so that the vendor reads exactly the parts that were priced. */
export function encodeForm(form: Form): { contentType: string; body: Buffer } {
  const boundary = `tollgate-${randomUUID()}`;
  const quoted = (text: string) => `"${text.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
  const mediaType = (text: string) => (/^[\w.+-]+\/[\w.+-]+$/.test(text) ? text : 'application/octet-stream');
  const head = (name: string) => `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`;
  const parts = [
    ...form.fields.map(([name, value]) => Buffer.from(`${head(name)}\r\n\r\n${value}\r\n`)),
    ...form.files.flatMap(({ name, filename, contentType, bytes }) => [
      Buffer.from(`${head(name)}; filename=${quoted(filename)}\r\nContent-Type: ${mediaType(contentType)}\r\n\r\n`),
      bytes,
      Buffer.from('\r\n'),
    ]),
    Buffer.from(`--${boundary}--\r\n`),
  ];
  return { contentType: `multipart/form-data; boundary=${boundary}`, body: Buffer.concat(parts) };
}
