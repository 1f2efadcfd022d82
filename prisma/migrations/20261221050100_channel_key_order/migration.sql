ALTER TABLE channel_keys ADD COLUMN position integer NOT NULL DEFAULT 0;
