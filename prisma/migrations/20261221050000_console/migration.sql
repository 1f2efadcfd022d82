DROP INDEX request_logs_user_id_id_idx, request_logs_channel_id_id_idx, request_logs_model_id_idx,
  request_logs_unsuccessful_idx;

-- Together these serve every combination of the request log's filters: see lib/request-logs/matching-ids.ts.
-- Including channel_id lets PostgreSQL answer from the index alone.
CREATE INDEX request_logs_by_route_idx ON request_logs (coalesce(channel_id, 0), outcome, model, id) INCLUDE (channel_id);
CREATE INDEX request_logs_by_caller_idx ON request_logs (user_id, key_id, coalesce(channel_id, 0), outcome, model, id)
  INCLUDE (channel_id);

CREATE INDEX audit_logs_target_id_id_idx ON audit_logs (target_id, id);
CREATE INDEX audit_logs_created_at_idx ON audit_logs (created_at);
