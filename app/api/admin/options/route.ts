import { route } from '@/lib/http/route';
import { options } from '@/lib/options/options';
import { optionsSchema } from '@/lib/options/schema';
import { updateOptions } from '@/lib/options/update-options';

export const GET = route({ access: 'admin', summary: 'Read the settings', handle: options });

export const PATCH = route({
  access: 'root',
  summary: 'Change the settings named',
  body: optionsSchema.partial(),
  handle: ({ actor, body }) => updateOptions(actor, body),
});
