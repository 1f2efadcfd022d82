CREATE TABLE price_versions (
  version integer PRIMARY KEY,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  actor_id integer,
  actor_name text NOT NULL,
  source text NOT NULL,
  restored_from integer,
  note text NOT NULL DEFAULT ''
);

CREATE TABLE price_entries (
  section text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  from_version integer NOT NULL REFERENCES price_versions,
  until_version integer REFERENCES price_versions,
  value json NOT NULL,
  PRIMARY KEY (section, name, from_version)
);
CREATE UNIQUE INDEX price_entries_current_idx ON price_entries (section, name) WHERE until_version IS NULL;
CREATE INDEX price_entries_from_version_idx ON price_entries (from_version);
CREATE INDEX price_entries_until_version_idx ON price_entries (until_version);

CREATE TRIGGER notify AFTER INSERT ON price_versions EXECUTE FUNCTION notify_change('prices');
