# Paste into https://api.slack.com/apps: Create New App, From a manifest.
# As it stands it uses Socket Mode, which needs no public address. To use HTTP instead, set
# socket_mode_enabled to false, and uncomment each URL with your own PUBLIC_URL in it.
display_information:
  name: Toneout
  description: Pages smoke reports and takes the acknowledgements
features:
  app_home:
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  bot_user:
    display_name: Toneout
    always_online: true
  slash_commands:
    - command: /toneout
      description: Run a Toneout command
      usage_hint: commands
      should_escape: false
      # url: https://paging.example.org/webhooks/slack
    - command: /smoke
      description: Page a smoke report. Alone, it opens a form
      usage_hint: ZONE; LOCATION; LEGAL; RESOURCES
      should_escape: false
      # url: https://paging.example.org/webhooks/slack
    - command: /ack
      description: Acknowledge a page
      usage_hint: CODE and a note, both optional
      should_escape: false
      # url: https://paging.example.org/webhooks/slack
oauth_config:
  scopes:
    # The last three are only for "toneout check --providers", which looks up each room and person.
    bot: [commands, "chat:write", "im:write", "im:history", "channels:read", "groups:read", "users:read"]
settings:
  socket_mode_enabled: true
  interactivity:
    is_enabled: true
    # request_url: https://paging.example.org/webhooks/slack
  event_subscriptions:
    bot_events: [message.im]
    # request_url: https://paging.example.org/webhooks/slack
