-- Every filter of the task log is checked inside this index, so a combination that matches nothing reads one narrow
-- index rather than the wide table. "POSIX" sorts as "C" does, but no other index can serve that order.
CREATE INDEX tasks_log_idx ON tasks (
  id COLLATE "POSIX", user_id, channel_id, sold_below_cost, status, type, provider, api, model, attention
);
