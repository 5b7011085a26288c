-- An answer looks for its writer's own deliveries, among a page's thousands.
drop index deliveries_page;
create index deliveries_page on deliveries (page_id, recipient_id);

create index log_at on log (at);

-- A server without the contrib modules, or an account that may not add one, searches the log without this index.
do $$ begin
  create extension if not exists pg_trgm;
  -- The write that fills the pending list pays for merging it, and that may be a page's. So the list is short.
  create index log_words on log using gin ((actor_name || ' ' || via || ' ' || event || ' ' || text) gin_trgm_ops)
  with (gin_pending_list_limit = 64);
exception when feature_not_supported or undefined_file or insufficient_privilege or undefined_object then
  null;
end $$;
