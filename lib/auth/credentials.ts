import { z } from 'zod';

export const credentialsSchema = z.object({
  username: z.string().trim().min(1).max(200),
  password: z.string().min(1).max(1000),
});

export type Credentials = z.infer<typeof credentialsSchema>;
