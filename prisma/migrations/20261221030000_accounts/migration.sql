-- "Admin" must not be able to pose as "admin".
CREATE UNIQUE INDEX users_lower_username_key ON users (lower(username));

-- Calls never write to this index.
CREATE INDEX ledger_entries_funding_idx ON ledger_entries (user_id, id) WHERE kind IN ('credit', 'debit');

CREATE TABLE redemption_batches (
  id serial PRIMARY KEY,
  name text NOT NULL,
  quota bigint NOT NULL CHECK (quota > 0),
  expires_at timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE redemption_codes (
  id serial PRIMARY KEY,
  batch_id integer NOT NULL REFERENCES redemption_batches (id) ON UPDATE CASCADE ON DELETE RESTRICT,
  code_hash text NOT NULL UNIQUE,
  hint text NOT NULL,
  redeemed_by_id integer REFERENCES users (id) ON UPDATE CASCADE ON DELETE RESTRICT,
  redeemed_at timestamptz(3),
  revoked_at timestamptz(3),
  CHECK (redeemed_at IS NULL OR revoked_at IS NULL)
);
CREATE INDEX redemption_codes_batch_id_id_idx ON redemption_codes (batch_id, id);
CREATE INDEX redemption_codes_hint_idx ON redemption_codes (hint);
