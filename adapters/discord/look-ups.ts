import {
  type APIChannel,
  type APIGuild,
  type APIGuildMember,
  type APITextChannel,
  type APIUser,
  ChannelType,
  RESTJSONErrorCodes as Code,
  type REST,
  type RESTGetAPICurrentUserGuildsResult,
  Routes,
} from "discord.js";
import { listed } from "../../src/kernel/wording/plain.ts";
import type { Findings } from "../../src/shells/gateway/adapter.ts";
import type { Listed } from "../chat-check.ts";
import { NOTHING_FOUND, note, problem } from "../findings.ts";
import { isRefusal, ownWords } from "./errors.ts";
import { permissionsIn } from "./permissions.ts";

const HOLDS_NO_MESSAGES = [
  ChannelType.GuildCategory,
  ChannelType.GuildDirectory,
  ChannelType.GuildForum,
  ChannelType.GuildMedia,
];

type LookUp = (entry: Listed) => Promise<Findings>;

/** Whether the bot could reach a room or a person. Each throws if Discord will not say. */
export function lookUps(rest: REST): { room: LookUp; person: LookUp } {
  const answers = new Map<string, Promise<unknown>>();
  const get = <T>(route: `/${string}`): Promise<T> => {
    if (!answers.has(route)) answers.set(route, rest.get(route));
    return answers.get(route) as Promise<T>;
  };

  async function checkPosting(channel: APIChannel, name: string): Promise<Findings> {
    if (HOLDS_NO_MESSAGES.includes(channel.type))
      return problem(`${name} is a category or a forum, not a text channel`);
    if (!("guild_id" in channel) || !channel.guild_id) return NOTHING_FOUND;
    const thread = "thread_metadata" in channel ? channel : undefined;
    // A message reopens a thread that is only archived.
    if (thread?.thread_metadata?.locked) return problem(`${name} is a thread that has been locked`);

    const bot = await get<APIUser>(Routes.user());
    const guild = await get<APIGuild>(Routes.guild(channel.guild_id));
    const member = await get<APIGuildMember>(Routes.guildMember(guild.id, bot.id));
    const ruling = await get<APITextChannel>(Routes.channel(thread?.parent_id ?? channel.id));
    const may = permissionsIn(guild, member, ruling.permission_overwrites ?? []);
    const missing = may.missing(["ViewChannel", thread ? "SendMessagesInThreads" : "SendMessages"]);
    if (missing.length > 0)
      return problem(
        `the bot cannot post in ${name}: it lacks ${listed(missing).replace(/(?<=[a-z])(?=[A-Z])/g, " ")}`,
      );
    return may.has("EmbedLinks")
      ? NOTHING_FOUND
      : note(`the bot lacks Embed Links in ${name}, so a page there will not show who has answered`);
  }

  async function sharesServer(user: string): Promise<boolean> {
    for (const guild of await get<RESTGetAPICurrentUserGuildsResult>(Routes.userGuilds())) {
      try {
        await get(Routes.guildMember(guild.id, user));
        return true;
      } catch (error) {
        if (!isRefusal(error, Code.UnknownMember, Code.UnknownUser)) throw error;
      }
    }
    return false;
  }

  return {
    async room({ id, name }) {
      try {
        return await checkPosting(await get<APIChannel>(Routes.channel(id)), name);
      } catch (error) {
        if (isRefusal(error, Code.UnknownChannel, Code.InvalidFormBodyOrContentType))
          return problem(`${name} does not exist (${ownWords(error)})`);
        if (isRefusal(error, Code.MissingAccess)) return problem(`the bot cannot see ${name} (${ownWords(error)})`);
        throw error;
      }
    },
    async person({ id, name }) {
      try {
        if (await sharesServer(id)) return NOTHING_FOUND;
        await get(Routes.user(id));
        return problem(`${name} shares no server with the bot, and so can get no direct message from it`);
      } catch (error) {
        if (!isRefusal(error, Code.UnknownUser, Code.InvalidFormBodyOrContentType)) throw error;
        return problem(`${name} is not a Discord user (${ownWords(error)})`);
      }
    },
  };
}
