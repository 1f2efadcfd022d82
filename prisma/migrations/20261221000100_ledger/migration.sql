-- These tables have no foreign keys: users, keys and channels are never deleted, and a check per row would
-- slow every call. Ids use the C collation so that they sort by time under any locale.
CREATE TABLE ledger_entries (
  id bigserial PRIMARY KEY,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  kind text COLLATE "C" NOT NULL,
  ref text COLLATE "C" NOT NULL,
  user_id integer NOT NULL,
  key_id integer,
  quota_delta bigint NOT NULL,
  used_delta bigint NOT NULL,
  held_delta bigint NOT NULL,
  balance_after bigint NOT NULL,
  note text,
  UNIQUE (ref, kind)
);
CREATE INDEX ledger_entries_statement_idx ON ledger_entries (user_id, id) WHERE kind NOT IN ('hold', 'release');

CREATE FUNCTION refuse_ledger_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The ledger is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entries EXECUTE FUNCTION refuse_ledger_change();

CREATE TABLE holds (
  ref text COLLATE "C" PRIMARY KEY,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  instance_id text NOT NULL,
  user_id integer NOT NULL,
  key_id integer NOT NULL,
  quota bigint NOT NULL,
  model text NOT NULL,
  path text NOT NULL
) WITH (vacuum_truncate = false);

CREATE TABLE request_logs (
  id text COLLATE "C" PRIMARY KEY,
  created_at timestamptz(3) NOT NULL,
  user_id integer NOT NULL,
  key_id integer NOT NULL,
  "group" text NOT NULL,
  channel_id integer,
  model text COLLATE "C" NOT NULL,
  path text NOT NULL,
  streamed boolean NOT NULL,
  outcome text COLLATE "C" NOT NULL,
  http_status integer NOT NULL,
  quota bigint NOT NULL,
  cost_quota bigint,
  duration_ms integer NOT NULL,
  first_byte_ms integer,
  address text NOT NULL,
  error_code text,
  error text,
  usage json,
  receipt json,
  attempts json NOT NULL
);
CREATE INDEX request_logs_user_id_id_idx ON request_logs (user_id, id);
CREATE INDEX request_logs_channel_id_id_idx ON request_logs (channel_id, id);
CREATE INDEX request_logs_model_id_idx ON request_logs (model, id);
CREATE INDEX request_logs_unsuccessful_idx ON request_logs (outcome, id) WHERE outcome <> 'success';

CREATE TYPE ledger_move AS (
  kind text, ref text COLLATE "C", "userId" integer, "keyId" integer, quota bigint, note text, model text, path text,
  at timestamptz
);

CREATE TYPE ledger_step AS (
  kind text, ref text COLLATE "C", user_id integer, key_id integer, quota_delta bigint, used_delta bigint,
  held_delta bigint, balance_after bigint, note text, model text, path text, created_at timestamptz,
  spent_at timestamptz
);

-- The one place where a balance changes. Applies a batch of moves, at most one per ref, with their log rows.
-- Returns only the moves that it did not apply, each with the reason.
--
-- The settings pin index lookups: `holds` is nearly empty yet full of dead rows, which misleads the planner.
CREATE FUNCTION ledger_apply(instance text, moves_json json, logs_json json)
RETURNS TABLE (move_ref text, reason text, available bigint)
LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off SET enable_bitmapscan = off
SET enable_hashjoin = off SET enable_mergejoin = off SET jit = off
AS $$
DECLARE
  moves ledger_move[];
  steps ledger_step[] := '{}';
  today timestamptz := date_trunc('day', now(), 'UTC');
  this_month timestamptz := date_trunc('month', now(), 'UTC');
  user_ids integer[]; balances bigint[]; user_rooms bigint[];
  key_ids integer[]; key_rooms bigint[]; budget_rooms bigint[];
  m record; u integer; k integer;
  quota_change bigint; used_change bigint; held_change bigint;
  charged bigint; charged_at timestamptz; kinds text[];
BEGIN
  SELECT array_agg(move), array_agg(move."userId"), array_agg(move."keyId") INTO moves, user_ids, key_ids
  FROM json_populate_recordset(NULL::ledger_move, moves_json) move;

  -- Users before keys, each in id order, so that concurrent batches cannot deadlock.
  SELECT array_agg(id), array_agg(quota), array_agg(quota - held_quota) INTO user_ids, balances, user_rooms
  FROM (SELECT id, quota, held_quota FROM users WHERE id = ANY (user_ids) ORDER BY id FOR NO KEY UPDATE) locked;

  SELECT array_agg(id), array_agg(key_room), array_agg(budget_room) INTO key_ids, key_rooms, budget_rooms
  FROM (
    SELECT id, quota_limit - used_quota - held_quota AS key_room,
      budget_quota - held_quota - CASE
        WHEN budget_period = 'day' AND last_used_at >= today THEN day_used_quota
        WHEN budget_period = 'month' AND last_used_at >= this_month THEN month_used_quota
        ELSE 0 END AS budget_room
    FROM api_keys WHERE id = ANY (key_ids) ORDER BY id FOR NO KEY UPDATE
  ) locked;

  FOR m IN
    SELECT move.*, CASE WHEN move.kind <> 'hold' THEN (SELECT quota FROM holds WHERE ref = move.ref) END AS held
    FROM unnest(moves) move
  LOOP
    u := array_position(user_ids, m."userId");
    k := array_position(key_ids, m."keyId");
    reason := NULL; charged_at := NULL;

    IF m.quota IS NULL OR m.quota < 0 OR u IS NULL OR (k IS NULL AND m.kind NOT IN ('credit', 'debit')) THEN
      reason := 'invalid';
    ELSIF m.kind = 'hold' THEN
      used_change := 0; quota_change := 0; held_change := m.quota;
      IF user_rooms[u] < m.quota THEN reason := 'user_short'; available := user_rooms[u];
      ELSIF key_rooms[k] < m.quota THEN reason := 'key_short'; available := key_rooms[k];
      ELSIF budget_rooms[k] < m.quota THEN reason := 'budget_short'; available := budget_rooms[k];
      END IF;
    ELSIF m.kind IN ('settle', 'charge') THEN
      used_change := m.quota; quota_change := -m.quota; held_change := -coalesce(m.held, 0);
      -- With no hold, this is a repeat, or a live call whose instance was taken for dead and which must still pay.
      IF m.held IS NULL THEN
        PERFORM FROM ledger_entries WHERE ref = m.ref AND kind IN ('settle', 'charge');
        IF FOUND THEN reason := 'repeat'; END IF;
      END IF;
    ELSIF m.kind = 'release' THEN
      used_change := 0; quota_change := 0; held_change := -m.held;
      IF m.held IS NULL THEN reason := 'repeat'; END IF;
    ELSIF m.kind IN ('adjust', 'refund') THEN
      -- The move names the final cost. The difference comes from the entries, so no more goes back than was paid.
      SELECT sum(used_delta), min(created_at), array_agg(kind) INTO charged, charged_at, kinds
      FROM ledger_entries WHERE ref = m.ref AND user_id = m."userId" AND key_id = m."keyId";
      used_change := m.quota - charged; quota_change := -used_change; held_change := 0;
      IF kinds IS NULL OR NOT 'charge' = ANY (kinds) OR (m.kind = 'refund' AND m.quota <> 0) THEN reason := 'invalid';
      ELSIF kinds && ARRAY[m.kind, 'refund'] THEN reason := 'repeat';
      END IF;
    ELSIF m.kind IN ('credit', 'debit') THEN
      used_change := 0; held_change := 0; quota_change := CASE m.kind WHEN 'credit' THEN m.quota ELSE -m.quota END;
      PERFORM FROM ledger_entries WHERE ref = m.ref AND kind = m.kind;
      IF FOUND THEN reason := 'repeat';
      ELSIF m.kind = 'debit' AND user_rooms[u] < m.quota THEN reason := 'user_short'; available := user_rooms[u];
      ELSIF balances[u] + quota_change > 9007199254740991 THEN reason := 'too_large';
      END IF;
    ELSE
      reason := 'invalid';
    END IF;

    IF reason IS NOT NULL THEN
      move_ref := m.ref;
      RETURN NEXT;
      available := NULL;
      CONTINUE;
    END IF;

    balances[u] := balances[u] + quota_change;
    user_rooms[u] := user_rooms[u] + quota_change - held_change;
    IF k IS NOT NULL THEN
      key_rooms[k] := key_rooms[k] - used_change - held_change;
      budget_rooms[k] := budget_rooms[k] - greatest(used_change, 0) - held_change;
    END IF;
    steps := steps || ROW(
      m.kind, m.ref, m."userId", m."keyId", quota_change, used_change, held_change, balances[u], m.note, m.model, m.path,
      coalesce(m.at, now()), coalesce(charged_at, m.at, now())
    )::ledger_step;
  END LOOP;

  WITH step AS (SELECT * FROM unnest(steps)),
  entries AS (
    INSERT INTO ledger_entries (created_at, kind, ref, user_id, key_id, quota_delta, used_delta, held_delta, balance_after, note)
    SELECT created_at, kind, ref, user_id, key_id, quota_delta, used_delta, held_delta, balance_after, note FROM step
  ),
  opened AS (
    INSERT INTO holds (ref, instance_id, user_id, key_id, quota, model, path)
    SELECT ref, instance, user_id, key_id, held_delta, model, path FROM step WHERE kind = 'hold'
  ),
  closed AS (
    DELETE FROM holds WHERE ref = ANY (ARRAY(SELECT ref FROM step WHERE kind IN ('settle', 'charge', 'release')))
  ),
  user_figures AS (
    UPDATE users SET quota = quota + total.quota_delta, used_quota = used_quota + total.used_delta,
      held_quota = held_quota + total.held_delta, request_count = request_count + total.calls
    FROM (
      SELECT user_id, sum(quota_delta) AS quota_delta, sum(used_delta) AS used_delta, sum(held_delta) AS held_delta,
        count(*) FILTER (WHERE kind IN ('settle', 'charge')) AS calls
      FROM step GROUP BY user_id
    ) total WHERE id = total.user_id
  )
  UPDATE api_keys SET used_quota = used_quota + total.used_delta, held_quota = held_quota + total.held_delta,
    day_used_quota = CASE WHEN last_used_at >= today THEN day_used_quota ELSE 0 END + total.day_delta,
    month_used_quota = CASE WHEN last_used_at >= this_month THEN month_used_quota ELSE 0 END + total.month_delta,
    last_used_at = greatest(last_used_at, total.spent_at)
  FROM (
    SELECT key_id, sum(used_delta) AS used_delta, sum(held_delta) AS held_delta, max(spent_at) AS spent_at,
      coalesce(sum(used_delta) FILTER (WHERE spent_at >= today), 0) AS day_delta,
      coalesce(sum(used_delta) FILTER (WHERE spent_at >= this_month), 0) AS month_delta
    FROM step GROUP BY key_id
  ) total WHERE id = total.key_id;

  IF logs_json IS NOT NULL THEN
    INSERT INTO request_logs AS logged SELECT * FROM json_populate_recordset(NULL::request_logs, logs_json)
    ON CONFLICT (id) DO UPDATE SET
      ("group", channel_id, streamed, outcome, http_status, quota, cost_quota, duration_ms, first_byte_ms, address,
       error_code, error, usage, receipt, attempts) =
      (excluded."group", excluded.channel_id, excluded.streamed, excluded.outcome, excluded.http_status, excluded.quota,
       excluded.cost_quota, excluded.duration_ms, excluded.first_byte_ms, excluded.address, excluded.error_code,
       excluded.error, excluded.usage, excluded.receipt, excluded.attempts)
    WHERE logged.outcome = 'interrupted';
  END IF;
END $$;
