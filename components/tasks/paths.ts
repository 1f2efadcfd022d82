import type { Scope } from './types';

export const taskPath = (scope: Scope, id: string) => `/api/${scope}/tasks/${encodeURIComponent(id)}`;

export const tasksPage = (scope: Scope) => (scope === 'admin' ? '/admin/tasks' : '/videos');

export const lineagePage = (scope: Scope) => (scope === 'admin' ? '/admin/lineage' : '/lineage');
