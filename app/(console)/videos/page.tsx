import { TaskLogPage } from '@/components/tasks/task-log-page';

export default function Page() {
  return <TaskLogPage scope="user" />;
}
