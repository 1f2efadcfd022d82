'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { Brand } from './brand';
import { pagesFor } from './navigation';
import { useViewer } from './viewer';

export function Sidebar({ onNavigate }: { onNavigate?: () => void }) {
  const t = useTranslations('shell');
  const pathname = usePathname();
  const pages = pagesFor(useViewer().isOperator);
  const sections = [...new Set(pages.map((page) => page.section))];
  const current = pages.findLast((page) => `${pathname}/`.startsWith(`${page.href}/`));
  return (
    <nav aria-label={t('navigation')} className="flex h-full flex-col gap-3 overflow-y-auto px-3 pb-3">
      <div className="-mb-2 flex h-12 shrink-0 items-center px-2">
        <Brand />
      </div>
      {sections.map((section) => (
        <div key={section}>
          {sections.length > 1 && <p className="px-2 py-1 text-muted text-xs">{t(`sections.${section}`)}</p>}
          {pages
            .filter((page) => page.section === section)
            .map((page) => (
              <Link
                key={page.href}
                href={page.href}
                prefetch={false}
                onClick={onNavigate}
                aria-current={page === current ? 'page' : undefined}
                className="group flex h-8 items-center gap-2.5 rounded-md px-2 hover:bg-hover aria-[current]:bg-accent-soft aria-[current]:font-medium aria-[current]:text-accent lg:h-7"
              >
                <page.icon aria-hidden className="size-4 text-muted group-aria-[current]:text-accent" />
                {t(`pages.${page.label}`)}
              </Link>
            ))}
        </div>
      ))}
    </nav>
  );
}
