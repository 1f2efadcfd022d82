'use client';

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { ThemeProvider, useTheme } from 'next-themes';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import { Tooltip } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Toaster } from 'sonner';
import { RequestError, withQuery } from '@/components/api/client';

const MAX_RETRIES = 2;

function leaveIfSignedOut(error: Error): void {
  if (!(error instanceof RequestError) || error.code !== 'unauthenticated' || location.pathname === '/sign-in') return;
  location.assign(withQuery('/sign-in', { next: location.pathname + location.search }));
}

function createQueryClient(): QueryClient {
  const isPassing = (error: Error) =>
    error instanceof RequestError && (error.code === 'network' || error.code === 'database_unavailable');
  return new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),
    mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
    // A gateway on this machine is still there when the browser says that it is offline.
    defaultOptions: {
      queries: { networkMode: 'always', retry: (failures, error) => failures < MAX_RETRIES && isPassing(error) },
      mutations: { networkMode: 'always' },
    },
  });
}

function Toasts() {
  const t = useTranslations('shell');
  const { resolvedTheme } = useTheme();
  return (
    <Toaster
      theme={resolvedTheme === 'dark' ? 'dark' : 'light'}
      position="bottom-center"
      style={{ fontFamily: 'inherit' }}
      containerAriaLabel={t('notifications')}
    />
  );
}

export function Providers({ nonce, children }: { nonce: string | undefined; children: ReactNode }) {
  const [queryClient] = useState(createQueryClient);
  return (
    <ThemeProvider attribute="class" nonce={nonce} disableTransitionOnChange>
      <QueryClientProvider client={queryClient}>
        <NuqsAdapter>
          <Tooltip.Provider delayDuration={400} disableHoverableContent>
            {children}
          </Tooltip.Provider>
        </NuqsAdapter>
      </QueryClientProvider>
      <Toasts />
    </ThemeProvider>
  );
}
