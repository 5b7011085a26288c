import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { parse as parseEnv } from "dotenv";
import { z } from "zod";
import { readPhone } from "../../center/values.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { SetupError } from "../../kernel/errors.ts";
import { readTextFile } from "../../kernel/text-file.ts";
import { isLookalike, isSameName } from "../../kernel/wording/names.ts";
import { rivalSignIns, serviceAccountFile } from "./mail-sign-in.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

// No message here repeats the value, which may be a secret.
const text = z.string().optional();
const url = (protocol: RegExp, example: string): z.ZodType<string, string> =>
  z.url({ protocol, error: `must be a URL such as ${example}` }).overwrite((value) => value.replace(/\/+$/, ""));
const web = (example: string): z.ZodType<string, string> => url(/^https?$/, example);
const service = (standard: string): z.ZodType<string> => web(standard).default(standard);
const proxy = z
  .string()
  .transform((value) => (value.includes("://") ? value : `http://${value}`))
  .pipe(url(/^(https?|socks5?)$/, "http://proxy.example.org:3128"))
  .optional();
const sender = z
  .string()
  .transform((from) => (/^\d{5,6}$/.test(from) ? from : readPhone(from)))
  .refine((from) => from !== undefined, "must be a phone number such as +19705550100, or a short code")
  .optional();
const rate = z.coerce.number("must be a number").positive("must be above zero");
const port = z.coerce.number("must be a port number").int().min(0).max(65_535, "must be a port number");

const schema = z.object({
  TONEOUT_CONFIG: z.string().default("center.yaml"),
  TONEOUT_DATA_DIR: z
    .string()
    .default("toneout-data")
    .overwrite((path) => resolve(path)),
  TONEOUT_API_TOKEN: text,
  TONEOUT_URL: web("http://127.0.0.1:3000").optional(),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(
      z.enum(
        ["trace", "debug", "info", "warn", "error", "fatal", "silent"],
        "must be debug, info, warn, error or silent",
      ),
    )
    .default("info"),
  HOST: z.string().default("127.0.0.1"),
  PORT: port.default(3000),
  PUBLIC_URL: web("https://paging.example.org").optional(),
  HEARTBEAT_URL: z.url({ protocol: /^https?$/, error: "must be the http or https URL of your monitor" }).optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must begin postgres://")
    .optional(),
  REDIS_URL: url(/^rediss?$/, "redis://host:6379").optional(),
  HTTP_PROXY: proxy,
  HTTPS_PROXY: proxy,
  NO_PROXY: text,

  TWILIO_ACCOUNT_SID: z.string().startsWith("AC", "must begin with AC").optional(),
  TWILIO_AUTH_TOKEN: text,
  TWILIO_FROM: sender,
  TWILIO_MESSAGING_SERVICE_SID: text,
  TWILIO_SEGMENTS_PER_SECOND: rate.default(3),
  TWILIO_API_URL: service("https://api.twilio.com"),

  TELNYX_API_KEY: text,
  TELNYX_PUBLIC_KEY: z
    .string()
    .regex(/^[A-Za-z\d+/]{43}=$/, "must be the account's public key: 44 characters, ending in =")
    .optional(),
  TELNYX_FROM: sender,
  TELNYX_SEGMENTS_PER_SECOND: rate.default(3),
  TELNYX_API_URL: service("https://api.telnyx.com"),

  PUSHOVER_TOKEN: text,
  PUSHOVER_API_URL: service("https://api.pushover.net"),

  SNPP_URL: url(/^snpp$/, "snpp://pager.example.org:444").optional(),

  WEBHOOK_SECRET: z
    .string()
    .regex(
      /^(whsec_)?(?:[A-Za-z\d+/]{4})+(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/,
      'must be whsec_ and then base64, such as "openssl rand -base64 32" prints',
    )
    .optional(),

  SLACK_BOT_TOKEN: text,
  SLACK_SIGNING_SECRET: text,
  SLACK_APP_TOKEN: text,
  SLACK_API_URL: service("https://slack.com/api"),

  DISCORD_BOT_TOKEN: text,
  DISCORD_APPLICATION_ID: text,
  DISCORD_PUBLIC_KEY: z
    .string()
    .regex(/^[0-9a-f]{64}$/i, "must be the application's 64-digit public key")
    .optional(),
  DISCORD_API_URL: service("https://discord.com/api"),

  SMTP_URL: url(
    /^smtps?$/,
    "smtp://user:password@mail.example.org:587. In the password, write # as %23, / as %2F and ? as %3F",
  ).optional(),
  EMAIL_FROM: z.string().includes("@", { error: "must be an email address" }).optional(),
  SMTP_OAUTH_TENANT: z
    .string()
    .regex(/^[a-z\d][a-z\d.-]*$/i, "must be the directory (tenant) ID, or its domain")
    .optional(),
  SMTP_OAUTH_CLIENT_ID: text,
  SMTP_OAUTH_CLIENT_SECRET: text,
  SMTP_OAUTH_REFRESH_TOKEN: text,
  SMTP_OAUTH_KEY_FILE: serviceAccountFile.optional(),
  SMTP_OAUTH_TOKEN_URL: web("https://login.example.org/token").optional(),
  SMTP_ENVELOPE_SENDER: z
    .string()
    .toLowerCase()
    .pipe(z.enum(["reply-address", "email-from"], "must be reply-address or email-from"))
    .default("reply-address"),
  SMTP_LISTEN_PORT: port.refine((number) => number > 0, "must be a port number").optional(),
  SMTP_LISTEN_HOST: text,
  SMTP_LISTEN_DOMAIN: z.string().toLowerCase().optional(),

  NWS_API_URL: service("https://api.weather.gov"),
  SYNOPTIC_TOKEN: text,
  SYNOPTIC_API_URL: service("https://api.synopticdata.com"),
  FIRE_POTENTIAL_API_URL: service(
    "https://fsapps.nwcg.gov/psp/arcgis/rest/services/npsg/outlooks_forecast/MapServer",
  ),
  BLM_API_URL: service("https://gis.blm.gov/arcgis/rest/services/Cadastral/BLM_Natl_PLSS_CadNSDI/MapServer"),
});

export type Settings = z.output<typeof schema>;
type Name = keyof Settings;

/** As a word processor writes "a value". */
const IN_CURLY_QUOTES = /^[“‘](.*)[”’]$/;

/** A setting, and those that are of no use without: one of each inner list. */
const NEEDS: readonly (readonly [Name, ...Name[][]])[] = [
  ["TWILIO_ACCOUNT_SID", ["TWILIO_AUTH_TOKEN"], ["TWILIO_FROM", "TWILIO_MESSAGING_SERVICE_SID"]],
  ["TWILIO_AUTH_TOKEN", ["TWILIO_ACCOUNT_SID"]],
  ["TELNYX_API_KEY", ["TELNYX_FROM"]],
  ["TELNYX_FROM", ["TELNYX_API_KEY"]],
  ["SLACK_SIGNING_SECRET", ["SLACK_BOT_TOKEN"]],
  ["SLACK_APP_TOKEN", ["SLACK_BOT_TOKEN"]],
  ["DISCORD_PUBLIC_KEY", ["DISCORD_BOT_TOKEN"]],
  ["SMTP_URL", ["EMAIL_FROM"]],
  ["SMTP_OAUTH_TENANT", ["SMTP_URL"], ["SMTP_OAUTH_CLIENT_ID"], ["SMTP_OAUTH_CLIENT_SECRET"]],
  ["SMTP_OAUTH_REFRESH_TOKEN", ["SMTP_URL"], ["SMTP_OAUTH_CLIENT_ID"], ["SMTP_OAUTH_CLIENT_SECRET"]],
  ["SMTP_OAUTH_KEY_FILE", ["SMTP_URL"]],
  ["SMTP_OAUTH_CLIENT_ID", ["SMTP_OAUTH_TENANT", "SMTP_OAUTH_REFRESH_TOKEN"]],
  ["SMTP_OAUTH_CLIENT_SECRET", ["SMTP_OAUTH_CLIENT_ID"]],
  ["SMTP_OAUTH_TOKEN_URL", ["SMTP_OAUTH_TENANT", "SMTP_OAUTH_REFRESH_TOKEN", "SMTP_OAUTH_KEY_FILE"]],
];

/**
 * The process's environment, over the `.env` file of the current folder. Node's own parser would drop the setting
 * that follows a line of spaces.
 */
export function readEnvironment(): Environment {
  const environment: Environment = {
    ...(existsSync(".env") ? parseEnv(readTextFile(".env")) : {}),
    ...process.env,
  };
  // Other programs have taught people to write these in either case.
  const proxies = ["HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"].map((name) => [
    name,
    environment[name] || environment[name.toLowerCase()],
  ]);
  return { ...environment, ...Object.fromEntries(proxies) };
}

/** Warns of each name that is nearly a setting's, and so leaves that setting out. */
export function misspeltSettings(environment: Environment): string[] {
  const unset = Object.keys(schema.shape).filter((name) => !environment[name]);
  return Object.keys(environment).flatMap((typed) => {
    const meant =
      !(typed in schema.shape) &&
      typed.includes("_") &&
      unset.find((name) => isSameName(name, typed) || isLookalike(name, typed));
    return meant ? [`${typed} is not a setting, and is ignored. Is it meant to be ${meant}?`] : [];
  });
}

export function readSettings(environment: Environment): Settings {
  const given = Object.fromEntries(
    Object.entries(environment).map(([name, value]) => [
      name,
      value?.trim().replace(IN_CURLY_QUOTES, "$1") || undefined,
    ]),
  );
  const parsed = schema.safeParse(given);
  const problems = [
    ...(parsed.error?.issues.map(({ path, message }) => `${String(path[0])} ${message}.`) ?? []),
    ...NEEDS.flatMap(([name, ...needs]) =>
      needs
        .filter((options) => given[name] && !options.some((option) => given[option]))
        .map((options) => `${name} is set, so ${options.join(" or ")} must be set too.`),
    ),
    ...rivalSignIns(given),
  ];
  if (!parsed.success || problems.length > 0)
    throw new SetupError(problems.map((p) => `Environment or .env: ${p}`));
  return parsed.data;
}

/** The channels that these settings turn on. */
export function channelsIn(settings: Settings): ChannelName[] {
  const on: Record<ChannelName, unknown> = {
    sms: settings.TWILIO_ACCOUNT_SID ?? settings.TELNYX_API_KEY,
    voice: settings.TWILIO_ACCOUNT_SID && settings.TWILIO_FROM?.startsWith("+"),
    slack: settings.SLACK_BOT_TOKEN,
    discord: settings.DISCORD_BOT_TOKEN,
    email: settings.SMTP_URL,
    pushover: settings.PUSHOVER_TOKEN,
    pager: settings.SNPP_URL,
    webhook: settings.WEBHOOK_SECRET,
  };
  return CHANNELS.filter((channel) => on[channel]);
}

const SHORTEST_SECRET = 4;

/** Blots out every credential, as it is or as JSON writes it. */
export function withoutSecrets(text: string, settings: Settings): string {
  return secretsOf(settings)
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .reduce((sofar, secret) => sofar.replaceAll(secret, "[secret]"), text);
}

function secretsOf(settings: Settings): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    if (typeof value !== "string") return [];
    if (/_(TOKEN|SECRET|API_KEY)$|^HEARTBEAT_URL$/.test(name)) return [value];
    const password = /_(URL|PROXY)$/.test(name) && URL.canParse(value) ? new URL(value).password : "";
    return password ? [password, unescapeUrl(password)] : [];
  });
}
