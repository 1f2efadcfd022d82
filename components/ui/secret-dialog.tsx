'use client';

import { Download } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Alert } from './alert';
import { Button } from './button';
import { CopyButton } from './copy-button';
import { Dialog } from './dialog';

interface SecretDialogProps {
  title: string;
  secret: string;
  /** Also offers the secret as a text file of this name. */
  fileName?: string;
  onClose: () => void;
  children?: ReactNode;
}

/** Shows a secret for the only time, and asks before it closes uncopied. */
export function SecretDialog({ title, secret, fileName, onClose, children }: SecretDialogProps) {
  const t = useTranslations('common');
  const [stage, setStage] = useState<'shown' | 'warned' | 'copied'>('shown');
  const close = () => (stage === 'shown' ? setStage('warned') : onClose());
  const markCopied = () => setStage('copied');
  return (
    <Dialog
      title={title}
      description={t('secret.once')}
      onClose={close}
      footer={
        <>
          {fileName && (
            <Button asChild icon={Download} onClick={markCopied}>
              <a href={`data:text/plain,${encodeURIComponent(`${secret}\n`)}`} download={fileName}>
                {t('secret.download')}
              </a>
            </Button>
          )}
          <CopyButton text={secret} label={t('copy')} onCopied={markCopied} />
          <Button variant={stage === 'warned' ? 'danger' : 'primary'} onClick={close}>
            {t(stage === 'warned' ? 'secret.closeAnyway' : 'done')}
          </Button>
        </>
      }
    >
      <pre
        data-testid="secret"
        onCopy={markCopied}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        tabIndex={0}
        className="max-h-72 select-all overflow-y-auto whitespace-pre-wrap break-all rounded-md border bg-subtle p-3"
      >
        {secret}
      </pre>
      {children}
      {stage === 'warned' && <Alert tone="warning">{t('secret.notCopied')}</Alert>}
    </Dialog>
  );
}
