import {
  Cable,
  ChartLine,
  CircleUser,
  Clapperboard,
  FlaskConical,
  GitFork,
  House,
  KeyRound,
  type LucideIcon,
  ScrollText,
  Settings,
  ShieldCheck,
  Tags,
  Ticket,
  Users,
} from 'lucide-react';
import type messages from '@/messages/en/shell.json';

export interface NavigationPage {
  href: string;
  label: keyof typeof messages.pages;
  icon: LucideIcon;
  section: keyof typeof messages.sections;
}

/** Feeds the sidebar, the command palette and the browser test that visits every page. */
export const PAGES: NavigationPage[] = [
  { href: '/admin', label: 'overview', icon: ChartLine, section: 'activity' },
  { href: '/admin/logs', label: 'requestLog', icon: ScrollText, section: 'activity' },
  { href: '/admin/tasks', label: 'tasks', icon: Clapperboard, section: 'activity' },
  { href: '/admin/lineage', label: 'lineage', icon: GitFork, section: 'activity' },
  { href: '/admin/users', label: 'users', icon: Users, section: 'manage' },
  { href: '/admin/keys', label: 'keys', icon: KeyRound, section: 'manage' },
  { href: '/admin/channels', label: 'channels', icon: Cable, section: 'manage' },
  { href: '/admin/pricing', label: 'pricing', icon: Tags, section: 'manage' },
  { href: '/admin/redemptions', label: 'redemptions', icon: Ticket, section: 'manage' },
  { href: '/admin/audit', label: 'audit', icon: ShieldCheck, section: 'manage' },
  { href: '/admin/settings', label: 'settings', icon: Settings, section: 'manage' },
  { href: '/home', label: 'home', icon: House, section: 'personal' },
  { href: '/keys', label: 'myKeys', icon: KeyRound, section: 'personal' },
  { href: '/logs', label: 'myLogs', icon: ScrollText, section: 'personal' },
  { href: '/videos', label: 'myVideos', icon: Clapperboard, section: 'personal' },
  { href: '/lineage', label: 'myLineage', icon: GitFork, section: 'personal' },
  { href: '/playground', label: 'playground', icon: FlaskConical, section: 'personal' },
  { href: '/prices', label: 'prices', icon: Tags, section: 'personal' },
  { href: '/account', label: 'account', icon: CircleUser, section: 'personal' },
];

export function pagesFor(isOperator: boolean): NavigationPage[] {
  return PAGES.filter((page) => isOperator || page.section === 'personal');
}
