-- What an adapter has learnt from its provider, and should not ask again after a restart.
create table adapter_memory (
  key text primary key,
  value text not null
);
