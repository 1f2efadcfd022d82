import { pool } from '@/lib/db/client';
import { withinDeadline } from '@/lib/db/deadline';
import { route } from '@/lib/http/route';

export const GET = route({
  access: 'public',
  summary: 'Answers 200 while calls can be served',
  async handle() {
    await withinDeadline(pool().query('SELECT 1'));
    return { status: 'ok' };
  },
});
