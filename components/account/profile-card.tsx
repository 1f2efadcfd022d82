import { useTranslations } from 'next-intl';
import { api } from '@/components/api/client';
import { Card } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Form, useApiForm } from '@/components/ui/form';
import type { User } from '@/components/users/types';
import { ProfileFields } from '@/components/users/user-fields';
import { profileSchema } from '@/lib/accounts/schemas';

export function ProfileCard({ user }: { user: User }) {
  const t = useTranslations();
  const form = useApiForm({
    schema: profileSchema,
    defaultValues: { displayName: user.displayName, email: user.email },
    submit: (values) => api.patch('/api/user/profile', values),
    success: t('common.saved'),
  });
  return (
    <Card title={t('account.profile')}>
      <DescriptionList>
        <Description label={t('users.username')}>{user.username}</Description>
        <Description label={t('users.id')}>
          <Copyable text={String(user.id)} />
        </Description>
        <Description label={t('users.group')}>{user.group}</Description>
      </DescriptionList>
      <Form form={form} submitLabel={t('common.save')} className="sm:grid-cols-2">
        <ProfileFields />
      </Form>
    </Card>
  );
}
