import { RequestLogPage } from '@/components/request-logs/request-log-page';

export default function Page() {
  return <RequestLogPage scope="user" />;
}
