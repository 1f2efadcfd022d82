CREATE TABLE tasks (
  id text COLLATE "C" PRIMARY KEY,
  request_id text COLLATE "C" NOT NULL,
  vendor_task_id text,
  external_id text,
  idempotency_key text,
  request_hash text,
  user_id integer NOT NULL,
  key_id integer NOT NULL,
  "group" text NOT NULL,
  channel_id integer NOT NULL,
  channel_key_id integer NOT NULL,
  provider text NOT NULL,
  api text NOT NULL,
  type text NOT NULL,
  model text NOT NULL,
  prompt text NOT NULL DEFAULT '',
  mode text,
  size text,
  seconds double precision,
  parameters json NOT NULL,
  vendor_request json NOT NULL,
  vendor_reply json,
  status text NOT NULL CHECK (status IN ('submitting', 'queued', 'running', 'succeeded', 'failed')),
  progress integer NOT NULL DEFAULT 0,
  fail_code text,
  fail_reason text,
  attention text,
  timeline jsonb NOT NULL DEFAULT '[]',
  result json,
  result_urls text[] NOT NULL DEFAULT '{}',
  result_expires_at timestamptz(3),
  parent_id text COLLATE "C",
  root_id text COLLATE "C" NOT NULL,
  family_size integer NOT NULL DEFAULT 1,
  source_video_id text,
  price_terms json NOT NULL,
  usage json NOT NULL,
  upfront_quota bigint NOT NULL DEFAULT 0 CHECK (upfront_quota >= 0),
  upfront_receipt json,
  quota bigint NOT NULL DEFAULT 0 CHECK (quota >= 0),
  final_receipt json,
  vendor_units numeric,
  cost_quota bigint,
  sold_below_cost boolean NOT NULL DEFAULT false,
  callback_url text,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  started_at timestamptz(3),
  finished_at timestamptz(3),
  deadline_at timestamptz(3) NOT NULL,
  deleted_at timestamptz(3)
);

CREATE UNIQUE INDEX tasks_request_id_key ON tasks (request_id);
CREATE UNIQUE INDEX tasks_external_id_user_id_key ON tasks (external_id, user_id);
CREATE UNIQUE INDEX tasks_idempotency_key_user_id_key ON tasks (idempotency_key, user_id);
CREATE INDEX tasks_vendor_task_id_idx ON tasks (vendor_task_id);
CREATE INDEX tasks_user_id_id_idx ON tasks (user_id, id);
CREATE INDEX tasks_channel_id_id_idx ON tasks (channel_id, id);
CREATE INDEX tasks_model_id_idx ON tasks (model, id);
CREATE INDEX tasks_provider_id_idx ON tasks (provider, id);
CREATE INDEX tasks_type_id_idx ON tasks (type, id);
CREATE INDEX tasks_status_id_idx ON tasks (status, id);
CREATE INDEX tasks_root_id_id_idx ON tasks (root_id, id);
CREATE INDEX tasks_families_idx ON tasks (id) WHERE family_size > 1;
CREATE INDEX tasks_user_families_idx ON tasks (user_id, id) WHERE family_size > 1;
CREATE INDEX tasks_attention_idx ON tasks (id) WHERE attention IS NOT NULL;
CREATE INDEX tasks_sold_below_cost_idx ON tasks (id) WHERE sold_below_cost;

-- Every poll moves due_at. With no index on it and half-empty pages, that update stays within its page.
CREATE TABLE task_polls (
  task_id text COLLATE "C" PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
  due_at timestamptz(3) NOT NULL,
  failures integer NOT NULL DEFAULT 0
) WITH (fillfactor = 50);

CREATE TABLE vendor_resources (
  id bigserial PRIMARY KEY,
  kind text NOT NULL,
  vendor_id text NOT NULL,
  user_id integer NOT NULL,
  channel_id integer NOT NULL,
  channel_key_id integer NOT NULL,
  task_id text COLLATE "C",
  data json NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  deleted_at timestamptz(3)
);

CREATE UNIQUE INDEX vendor_resources_vendor_id_kind_user_id_key ON vendor_resources (vendor_id, kind, user_id);
CREATE INDEX vendor_resources_user_id_kind_id_idx ON vendor_resources (user_id, kind, id);

CREATE TABLE callback_secrets (
  user_id integer PRIMARY KEY,
  sealed_secret text NOT NULL
);
