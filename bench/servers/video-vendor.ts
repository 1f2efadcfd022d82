// The strict Kling sandbox, with every task ending RENDER_MS after it was made.
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { serveVendor } from '@/lib/sandbox/server';

await serveVendor(klingVendor({ renderMs: Number(process.env.RENDER_MS) }), Number(process.env.PORT));
