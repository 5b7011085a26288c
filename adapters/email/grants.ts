import XOAuth2 from "nodemailer/lib/xoauth2";
import { SECOND } from "../../src/kernel/clock.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

const GOOGLE_TOKEN_URL = "https://oauth2.googleapis.com/token";
const ASSERTION_LIFE_S = 3600;

/** How to ask a provider for an access token. */
export interface Grant {
  readonly provider: "Microsoft" | "Google";
  readonly url: string;
  /** Made anew for each request, since a signed one expires. */
  form(): Record<string, string>;
}

/** Undefined if the settings ask for no OAuth2. */
export function grantFor(settings: Settings, mailbox: string): Grant | undefined {
  const {
    SMTP_OAUTH_TENANT: tenant,
    SMTP_OAUTH_REFRESH_TOKEN: refreshToken,
    SMTP_OAUTH_KEY_FILE: account,
    SMTP_OAUTH_TOKEN_URL: url,
  } = settings;
  const client = {
    client_id: settings.SMTP_OAUTH_CLIENT_ID ?? "",
    client_secret: settings.SMTP_OAUTH_CLIENT_SECRET ?? "",
  };
  if (tenant) {
    return {
      provider: "Microsoft",
      url: url ?? `https://login.microsoftonline.com/${tenant}/oauth2/v2.0/token`,
      form: () => ({
        ...client,
        grant_type: "client_credentials",
        scope: "https://outlook.office365.com/.default",
      }),
    };
  }
  const google = { provider: "Google", url: url ?? GOOGLE_TOKEN_URL } as const;
  if (refreshToken)
    return { ...google, form: () => ({ ...client, grant_type: "refresh_token", refresh_token: refreshToken }) };
  if (!account) return undefined;
  return {
    ...google,
    form() {
      const iat = Math.floor(Date.now() / SECOND);
      const assertion = new XOAuth2({ privateKey: account.key }).jwtSignRS256({
        iss: account.email,
        sub: mailbox,
        scope: "https://mail.google.com/",
        aud: google.url,
        iat,
        exp: iat + ASSERTION_LIFE_S,
      });
      return { grant_type: "urn:ietf:params:oauth:grant-type:jwt-bearer", assertion };
    },
  };
}
