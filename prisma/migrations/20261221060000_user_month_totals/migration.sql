-- Lets the ranking of users pass over those whose whole month is too small: see lib/reports/top-users.ts.
CREATE INDEX user_months_total_idx ON user_months (starts_at, (running_quota[31]));
