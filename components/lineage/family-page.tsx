'use client';

import { useParams } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useMemo, useState } from 'react';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import { refreshMs } from '@/components/tasks/live';
import { lineagePage, taskPath } from '@/components/tasks/paths';
import { TaskDrawer } from '@/components/tasks/task-drawer';
import type { Scope } from '@/components/tasks/types';
import { useOpenRow } from '@/components/ui/drawer';
import { useFormatQuota } from '@/components/ui/money';
import { PageHeader } from '@/components/ui/page-header';
import { Loaded } from '@/components/ui/states';
import { FamilyGraph } from './family-graph';
import { SequelDialog } from './sequel-dialog';
import type { Family, Member } from './types';

/** The family of the task in the address, opened at that task. */
export function FamilyPage({ scope }: { scope: Scope }) {
  const t = useTranslations('lineage');
  const formatQuota = useFormatQuota();
  const { id } = useParams<{ id: string }>();
  const query = useApiQuery<Family>(`${taskPath(scope, id)}/lineage`, undefined, {
    refetchInterval: ({ state }) => refreshMs(state.data?.members),
  });
  const root = query.data?.members[0];
  const isOwner = useViewer().id === root?.userId;
  const { id: openId, setId: setOpenId, drawer } = useOpenRow(query.data?.members, (member) => member.id);
  const [currentId, setCurrentId] = useState(id);
  if (openId && openId !== currentId) setCurrentId(openId);
  const [source, setSource] = useState<Member>();
  const actions = useMemo(
    () => ({ scope, onOpen: (member: Member) => void setOpenId(member.id), onSequel: isOwner ? setSource : undefined }),
    [scope, setOpenId, isOwner],
  );
  return (
    <>
      <PageHeader
        title={t('family')}
        back={{ href: lineagePage(scope), label: t('back') }}
        description={root && t('summary', { count: root.branchSize, total: formatQuota(root.branchQuota) })}
        actions={<p className="text-muted text-xs max-md:hidden">{t('graph.hint')}</p>}
      />
      <Loaded query={query}>
        {({ members }) => (
          <FamilyGraph members={members} currentId={currentId} onMove={setCurrentId} actions={actions} />
        )}
      </Loaded>
      <TaskDrawer scope={scope} {...drawer} onSequel={setOpenId} />
      {source?.sequel && (
        <SequelDialog
          source={source}
          sequel={source.sequel}
          onClose={() => setSource(undefined)}
          onStarted={setCurrentId}
        />
      )}
    </>
  );
}
