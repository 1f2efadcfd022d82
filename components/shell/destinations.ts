import { CircleUser, Clapperboard, type LucideIcon, ScrollText } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { Page } from '@/components/api/client';
import { useApiQuery } from '@/components/api/hooks';
import { usePausedValue } from '@/components/ui/typing-pause';
import { pagesFor } from './navigation';
import { useViewer } from './viewer';

const MATCHES_PER_KIND = 5;

interface Destination {
  href: string;
  label: string;
  hint: string;
  icon: LucideIcon;
}

function useMatches<Item>(path: string | null, q: string, toDestination: (item: Item) => Destination) {
  const { data, isLoading, error } = useApiQuery<Page<Item>>(q ? path : null, { q, limit: MATCHES_PER_KIND });
  return { destinations: data?.items.map(toDestination) ?? [], isLoading, error };
}

/** The pages and records that match what was typed, among those that the viewer may open. */
export function useDestinations(text: string) {
  const t = useTranslations('shell');
  const { isOperator } = useViewer();
  const q = usePausedValue(text) === text ? text : '';
  const api = isOperator ? '/api/admin' : '/api/user';

  // A page's address matches too, so English names work in any language.
  const pages = pagesFor(isOperator)
    .map((page) => ({
      ...page,
      label: t(`pages.${page.label}`),
      hint: isOperator ? t(`sections.${page.section}`) : '',
    }))
    .filter(({ label, href }) => `${label} ${href.split('/').at(-1)}`.toLowerCase().includes(text.toLowerCase()));
  const users = useMatches(isOperator ? `${api}/users` : null, q, (user: { id: number; username: string }) => ({
    href: `/admin/users/${user.id}`,
    label: user.username,
    hint: `#${user.id}`,
    icon: CircleUser,
  }));
  const tasks = useMatches(`${api}/tasks`, q, (task: { id: string; model: string }) => ({
    href: `${isOperator ? '/admin/tasks' : '/videos'}?open=${task.id}`,
    label: task.id,
    hint: task.model,
    icon: Clapperboard,
  }));
  const requests = useMatches(`${api}/request-logs`, q, (request: { id: string; model: string }) => ({
    href: `${isOperator ? '/admin/logs' : '/logs'}?open=${request.id}`,
    label: request.id,
    hint: request.model,
    icon: ScrollText,
  }));

  const searches = [users, requests, tasks];
  const groups = [
    { name: 'pages', destinations: pages },
    { name: 'users', destinations: users.destinations },
    { name: 'requests', destinations: requests.destinations },
    { name: 'tasks', destinations: tasks.destinations },
  ] as const;
  return {
    groups: groups.filter((group) => group.destinations.length > 0),
    isSearching: q !== text || searches.some((search) => search.isLoading),
    error: searches.find((search) => search.error)?.error,
  };
}
