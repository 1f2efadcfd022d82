CREATE TABLE options (
  name text PRIMARY KEY,
  value jsonb NOT NULL
);

CREATE TABLE instances (
  id text PRIMARY KEY,
  worker_pool_id text,
  seen_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE rate_limits (
  key varchar(255) PRIMARY KEY,
  points integer NOT NULL DEFAULT 0,
  expire bigint
);

CREATE TABLE audit_logs (
  id bigserial PRIMARY KEY,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  actor_id integer,
  actor_name text NOT NULL,
  action text NOT NULL,
  target_type text NOT NULL,
  target_id text NOT NULL,
  detail jsonb
);
CREATE INDEX audit_logs_actor_id_id_idx ON audit_logs (actor_id, id);
CREATE INDEX audit_logs_target_type_target_id_id_idx ON audit_logs (target_type, target_id, id);

-- Users and keys are rewritten by every call. Spare room and unindexed figures keep those updates on their page.
CREATE TABLE users (
  id serial PRIMARY KEY,
  username text NOT NULL UNIQUE,
  display_name text NOT NULL DEFAULT '',
  email text NOT NULL DEFAULT '',
  password_hash text NOT NULL,
  access_token_hash text UNIQUE,
  session_version integer NOT NULL DEFAULT 1,
  role integer NOT NULL DEFAULT 1 CHECK (role IN (1, 10, 100)),
  status integer NOT NULL DEFAULT 1,
  "group" text NOT NULL DEFAULT 'default',
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  last_login_at timestamptz(3),
  last_login_ip text NOT NULL DEFAULT '',
  -- The bound keeps every figure exact as a JSON number.
  quota bigint NOT NULL DEFAULT 0 CHECK (abs(quota) <= 9007199254740991),
  used_quota bigint NOT NULL DEFAULT 0 CHECK (used_quota BETWEEN 0 AND 9007199254740991),
  held_quota bigint NOT NULL DEFAULT 0 CHECK (held_quota >= 0),
  request_count bigint NOT NULL DEFAULT 0
) WITH (fillfactor = 70);

CREATE TABLE api_keys (
  id serial PRIMARY KEY,
  user_id integer NOT NULL REFERENCES users (id) ON UPDATE CASCADE ON DELETE RESTRICT,
  name text NOT NULL,
  key_hash text NOT NULL UNIQUE,
  hint text NOT NULL,
  status integer NOT NULL DEFAULT 1,
  quota_limit bigint,
  budget_quota bigint,
  budget_period text CHECK (budget_period IN ('day', 'month')),
  expires_at timestamptz(3),
  allowed_models text[] DEFAULT '{}',
  allowed_addresses text[] DEFAULT '{}',
  requests_per_minute integer,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  revoked_at timestamptz(3),
  used_quota bigint NOT NULL DEFAULT 0 CHECK (used_quota >= 0),
  held_quota bigint NOT NULL DEFAULT 0 CHECK (held_quota >= 0),
  day_used_quota bigint NOT NULL DEFAULT 0,
  month_used_quota bigint NOT NULL DEFAULT 0,
  last_used_at timestamptz(3)
) WITH (fillfactor = 70);
CREATE INDEX api_keys_user_id_idx ON api_keys (user_id);

CREATE TABLE channels (
  id serial PRIMARY KEY,
  name text NOT NULL,
  type text NOT NULL,
  base_url text NOT NULL,
  models text[],
  groups text[] DEFAULT '{default}',
  model_mapping jsonb NOT NULL DEFAULT '{}',
  priority integer NOT NULL DEFAULT 0,
  weight integer NOT NULL DEFAULT 1,
  status integer NOT NULL DEFAULT 1,
  cost_ratio numeric,
  sealed_proxy text,
  config jsonb NOT NULL DEFAULT '{}',
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  removed_at timestamptz(3)
);

CREATE TABLE channel_keys (
  id serial PRIMARY KEY,
  channel_id integer NOT NULL REFERENCES channels (id) ON UPDATE CASCADE ON DELETE RESTRICT,
  sealed_secret text NOT NULL,
  hint text NOT NULL,
  status integer NOT NULL DEFAULT 1,
  disabled_reason text,
  disabled_at timestamptz(3),
  resting_until timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  removed_at timestamptz(3)
);
CREATE INDEX channel_keys_channel_id_idx ON channel_keys (channel_id);

-- Tells every instance to drop the caches of a topic.
CREATE FUNCTION notify_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('tollgate_change', TG_ARGV[0]);
  RETURN NULL;
END $$;

CREATE TRIGGER notify AFTER INSERT OR UPDATE OR DELETE ON options EXECUTE FUNCTION notify_change('options');
CREATE TRIGGER notify AFTER INSERT OR UPDATE OR DELETE ON channels EXECUTE FUNCTION notify_change('channels');
CREATE TRIGGER notify AFTER INSERT OR UPDATE OR DELETE ON channel_keys EXECUTE FUNCTION notify_change('channels');
CREATE TRIGGER notify AFTER UPDATE OF status, "group" ON users EXECUTE FUNCTION notify_change('callers');
CREATE TRIGGER notify
  AFTER UPDATE OF status, expires_at, allowed_models, allowed_addresses, requests_per_minute, revoked_at ON api_keys
  EXECUTE FUNCTION notify_change('callers');
