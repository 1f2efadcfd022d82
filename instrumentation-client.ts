import { config } from 'zod';

// Otherwise zod tries `new Function`, which the content security policy forbids and reports.
config({ jitless: true });
