'use client';

import { useQuery } from '@tanstack/react-query';
import { Download, Languages, Search } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Brand } from '@/components/shell/brand';
import { PreferenceChoices } from '@/components/shell/preference-choices';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { Menu } from '@/components/ui/menu';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState, Loaded } from '@/components/ui/states';
import { OperationRow } from './operation-row';
import { type OpenApiDocument, type ReferenceSection, sectionsOf } from './operations';

const DOCUMENT_PATH = '/api/openapi.json';

async function fetchDocument(): Promise<OpenApiDocument> {
  const response = await fetch(DOCUMENT_PATH);
  if (!response.ok) throw new Error(`${DOCUMENT_PATH}: HTTP ${response.status}`);
  return response.json();
}

function Sections({ sections }: { sections: ReferenceSection[] }) {
  const t = useTranslations('reference');
  if (sections.length === 0) return <EmptyState icon={Search} title={t('noMatch')} />;
  const apis = [...new Set(sections.map(({ api }) => api))].map((api) => ({
    api,
    own: sections.filter((section) => section.api === api),
  }));
  return (
    <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[12rem_minmax(0,1fr)]">
      <nav
        aria-label={t('contents')}
        className="sticky top-16 grid max-h-[calc(100dvh-5rem)] gap-3 overflow-y-auto max-lg:hidden"
      >
        {apis.map(({ api, own }) => (
          <div key={api}>
            <p className="px-2 py-1 text-muted text-xs">{t(`${api}.title`)}</p>
            {own.map(({ id, name }) => (
              <a
                key={id}
                href={`#${id}`}
                className="flex h-7 items-center rounded-md px-2 -outline-offset-2 hover:bg-hover"
              >
                {name}
              </a>
            ))}
          </div>
        ))}
      </nav>
      <div className="grid grid-cols-1 gap-10">
        {apis.map(({ api, own }) => (
          <section key={api} className="grid grid-cols-1 gap-5">
            <div>
              <h2 className="font-semibold text-lg">{t(`${api}.title`)}</h2>
              <p className="max-w-3xl text-muted">{t(`${api}.description`)}</p>
            </div>
            {own.map(({ id, name, operations }) => (
              <section key={id} id={id} className="scroll-mt-16">
                <h3 className="mb-2 font-semibold text-base">{name}</h3>
                <div className="divide-y overflow-hidden rounded-lg border bg-surface">
                  {operations.map((operation) => (
                    <OperationRow key={operation.operationId} operation={operation} />
                  ))}
                </div>
              </section>
            ))}
          </section>
        ))}
      </div>
    </div>
  );
}

export function ReferencePage() {
  const t = useTranslations('reference');
  const shell = useTranslations('shell');
  const query = useQuery({ queryKey: [DOCUMENT_PATH], queryFn: fetchDocument, staleTime: Infinity });
  const [search, setSearch] = useState('');
  return (
    <>
      <header className="sticky top-0 z-30 border-b bg-canvas">
        <div className="mx-auto flex h-12 max-w-360 items-center gap-4 px-4 lg:px-8">
          <Link href="/" prefetch={false} className="shrink-0">
            <Brand />
          </Link>
          <Input
            type="search"
            aria-label={t('search')}
            placeholder={t('search')}
            leading={<Search aria-hidden className="size-3.5" />}
            value={search}
            onChange={(event) => setSearch(event.target.value)}
            className="ml-auto max-w-xs"
          />
          <Menu trigger={<Button variant="ghost" size="sm" icon={Languages} aria-label={shell('preferences')} />}>
            <PreferenceChoices />
          </Menu>
        </div>
      </header>
      <main className="mx-auto grid max-w-360 grid-cols-1 gap-6 px-4 pt-6 pb-12 lg:px-8">
        <PageHeader
          title={t('title')}
          description={t('description')}
          actions={
            <Button asChild icon={Download}>
              <a href={DOCUMENT_PATH} download>
                openapi.json
              </a>
            </Button>
          }
        />
        <Loaded query={query}>{(document) => <Sections sections={sectionsOf(document, search)} />}</Loaded>
      </main>
    </>
  );
}
