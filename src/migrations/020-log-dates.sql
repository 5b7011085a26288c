-- The log is searched by date.
create index log_at on log (at);
