import { type APIGuild, type APIGuildMember, type APIOverwrite, PermissionsBitField } from "discord.js";

/**
 * What a member may do in a channel: what their roles allow, changed by the channel's overwrites for everyone, then for
 * their roles together, then for them. discord.js works this out only for a client that is connected to the gateway.
 */
export function permissionsIn(
  guild: APIGuild,
  member: APIGuildMember,
  overwrites: readonly APIOverwrite[],
): PermissionsBitField {
  // The role @everyone has the server's own id.
  const roles = guild.roles.filter(({ id }) => id === guild.id || member.roles.includes(id));
  const permissions = new PermissionsBitField(roles.map((role) => BigInt(role.permissions)));
  if (guild.owner_id === member.user.id || permissions.has("Administrator"))
    return new PermissionsBitField(PermissionsBitField.All);
  for (const ids of [[guild.id], member.roles, [member.user.id]]) {
    const applying = overwrites.filter(({ id }) => ids.includes(id));
    permissions.remove(applying.map(({ deny }) => BigInt(deny))).add(applying.map(({ allow }) => BigInt(allow)));
  }
  return permissions;
}
