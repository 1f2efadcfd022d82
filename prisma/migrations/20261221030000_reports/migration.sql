-- Triggers append what each call and task changes to `usage_deltas`, in the transaction that makes the change. That
-- table has no index and no row is ever contended, so calls never wait on each other here. A job folds it into the
-- other two tables. Nothing is triggered by a DELETE, so retention leaves the figures as they are.
CREATE TABLE usage_deltas (
  starts_at timestamptz(3) NOT NULL,
  user_id integer NOT NULL,
  channel_id integer NOT NULL,
  model text COLLATE "C" NOT NULL,
  quota bigint NOT NULL,
  cost_quota bigint NOT NULL,
  costed_quota bigint NOT NULL,
  calls integer NOT NULL,
  errors integer NOT NULL,
  faults integer NOT NULL,
  tasks integer NOT NULL,
  open_change integer NOT NULL,
  latencies numeric NOT NULL
);

CREATE TABLE usage_rollups (
  scope text COLLATE "C" NOT NULL,
  LIKE usage_deltas,
  PRIMARY KEY (scope, user_id, starts_at, channel_id, model)
) WITH (fillfactor = 90);
CREATE INDEX usage_rollups_open_tasks_idx ON usage_rollups (scope, user_id, starts_at) WHERE open_change <> 0;

CREATE TABLE user_months (
  starts_at timestamptz(3) NOT NULL,
  user_id integer NOT NULL,
  running_quota bigint[] NOT NULL,
  PRIMARY KEY (starts_at, user_id)
) WITH (fillfactor = 90);

CREATE FUNCTION add_arrays(bigint[], bigint[]) RETURNS bigint[] LANGUAGE sql IMMUTABLE STRICT AS $$
  SELECT ARRAY(SELECT unnest($1) + unnest($2))
$$;
CREATE AGGREGATE sum_arrays(bigint[]) (SFUNC = add_arrays, STYPE = bigint[]);

-- Every time zone in use is a whole number of quarter hours from UTC.
CREATE FUNCTION quarter_hour_of(timestamptz) RETURNS timestamptz LANGUAGE sql IMMUTABLE AS $$
  SELECT date_bin('15 minutes', $1, timestamptz '2000-01-01 00:00Z')
$$;

-- What one log row adds to the reports. A refusal counts only when the gateway was at fault, as with no channel left.
-- lib/reports/latency.ts explains the last column.
CREATE FUNCTION usage_of_call(call request_logs) RETURNS SETOF usage_deltas LANGUAGE sql STABLE AS $$
  SELECT quarter_hour_of(call.created_at), call.user_id, coalesce(call.channel_id, 0), call.model,
    call.quota, coalesce(call.cost_quota, 0), CASE WHEN call.cost_quota IS NULL THEN 0 ELSE call.quota END,
    1, (call.outcome NOT IN ('success', 'partial'))::int, 0, 0, 0,
    CASE WHEN call.outcome IN ('success', 'partial', 'refunded')
      THEN ('1e' || 12 * floor(3 * ln(greatest(coalesce(call.first_byte_ms, call.duration_ms), 1)::float8) / ln(2::float8))::int)::numeric
      ELSE 0 END
  WHERE call.outcome <> 'unbilled' AND (call.outcome <> 'refused' OR call.http_status >= 500)
  UNION ALL
  SELECT quarter_hour_of(call.created_at), call.user_id, (attempt->>'channelId')::int, call.model, 0, 0, 0, 0, 0, 1, 0, 0, 0
  FROM json_array_elements(call.attempts) attempt
  WHERE call.outcome <> 'unbilled' AND call.attempts::text LIKE '%"verdict"%' AND attempt->>'verdict' <> 'client_error'
$$;

-- A task is open from its submission, if the vendor accepted it, until it ends.
CREATE FUNCTION usage_of_task(task tasks) RETURNS SETOF usage_deltas LANGUAGE sql STABLE AS $$
  SELECT quarter_hour_of(at), task.user_id, task.channel_id, task.model, 0::bigint, 0::bigint, 0::bigint, 0, 0, 0,
    greatest(change, 0), change, 0::numeric
  FROM (VALUES (task.created_at, 1), (task.finished_at, -1)) moments (at, change)
  WHERE at IS NOT NULL AND task.vendor_task_id IS NOT NULL
$$;

CREATE FUNCTION retract_usage(counted usage_deltas) RETURNS void LANGUAGE sql AS $$
  INSERT INTO usage_deltas VALUES (
    counted.starts_at, counted.user_id, counted.channel_id, counted.model, -counted.quota, -counted.cost_quota,
    -counted.costed_quota, -counted.calls, -counted.errors, -counted.faults, -counted.tasks, -counted.open_change,
    -counted.latencies
  )
$$;

CREATE FUNCTION count_new_calls() RETURNS trigger LANGUAGE plpgsql SET jit = off AS $$
BEGIN
  INSERT INTO usage_deltas
  SELECT used.starts_at, used.user_id, used.channel_id, used.model, sum(used.quota), sum(used.cost_quota),
    sum(costed_quota), sum(calls), sum(errors), sum(faults), 0, 0, sum(latencies)
  FROM added, usage_of_call(ROW(added.*)::request_logs) used GROUP BY 1, 2, 3, 4;
  RETURN NULL;
END $$;
CREATE TRIGGER count_new AFTER INSERT ON request_logs REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION count_new_calls();

CREATE FUNCTION recount_call() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM retract_usage(counted) FROM usage_of_call(OLD) counted;
  INSERT INTO usage_deltas SELECT * FROM usage_of_call(NEW);
  RETURN NULL;
END $$;
CREATE TRIGGER recount AFTER UPDATE ON request_logs FOR EACH ROW EXECUTE FUNCTION recount_call();

CREATE FUNCTION recount_task() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN PERFORM retract_usage(counted) FROM usage_of_task(OLD) counted; END IF;
  INSERT INTO usage_deltas SELECT * FROM usage_of_task(NEW);
  RETURN NULL;
END $$;
CREATE TRIGGER count_new AFTER INSERT ON tasks FOR EACH ROW
  WHEN (NEW.vendor_task_id IS NOT NULL) EXECUTE FUNCTION recount_task();
CREATE TRIGGER recount AFTER UPDATE ON tasks FOR EACH ROW
  WHEN ((OLD.vendor_task_id, OLD.channel_id, OLD.created_at, OLD.finished_at)
    IS DISTINCT FROM (NEW.vendor_task_id, NEW.channel_id, NEW.created_at, NEW.finished_at))
  EXECUTE FUNCTION recount_task();

INSERT INTO usage_deltas
SELECT used.* FROM request_logs, usage_of_call(request_logs) used
UNION ALL SELECT used.* FROM tasks, usage_of_task(tasks) used;
