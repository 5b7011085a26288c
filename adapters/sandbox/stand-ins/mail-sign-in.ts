import { generateKeyPairSync, type KeyObject, randomUUID, verify } from "node:crypto";
import { SECOND } from "../../../src/kernel/clock.ts";
import { type HttpResponse, type JsonResponse, type Loopback, serveLoopback } from "./loopback.ts";

const CLIENT = { SMTP_OAUTH_CLIENT_ID: "sandbox-client", SMTP_OAUTH_CLIENT_SECRET: "sandbox-client-secret" };
const REFRESH_TOKEN = "sandbox-refresh-token";
const SERVICE_ACCOUNT = "service-account@example.org";
const TOKEN_LIFE_S = 3599;

const refusal = (status: number, error: string, description: string): JsonResponse => ({
  status,
  json: { error, error_description: description },
});

/** Microsoft's and Google's token endpoints, for one mailbox. */
export class SignInStandIn {
  readonly mailbox = "toneout@example.org";
  readonly microsoft = { ...CLIENT, SMTP_OAUTH_TENANT: "example.org" };
  readonly google = { ...CLIENT, SMTP_OAUTH_REFRESH_TOKEN: REFRESH_TOKEN };
  url = "";
  /** Given in place of every token while it is set. */
  outage: HttpResponse | undefined;
  issued = 0;
  /** When each token expires. */
  readonly #tokens = new Map<string, number>();
  #publicKey: KeyObject | undefined;
  #server: Loopback | undefined;

  async start(): Promise<void> {
    this.#server = await serveLoopback(({ body }) => this.outage ?? this.#grant(new URLSearchParams(body)));
    this.url = `${this.#server.url}/token`;
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }

  /** A service account's key file. It replaces any earlier key. */
  newKeyFile(): string {
    const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    this.#publicKey = publicKey;
    const pem = privateKey.export({ type: "pkcs8", format: "pem" });
    return JSON.stringify({ type: "service_account", client_email: SERVICE_ACCOUNT, private_key: pem });
  }

  accepts(user: string | undefined, token = ""): boolean {
    return user === this.mailbox && Date.now() < (this.#tokens.get(token) ?? 0);
  }

  revokeTokens(): void {
    this.#tokens.clear();
  }

  #grant(form: URLSearchParams): JsonResponse {
    const refused = this.#refusalOf(form);
    if (refused) return refused;
    const token = randomUUID();
    this.issued += 1;
    this.#tokens.set(token, Date.now() + TOKEN_LIFE_S * SECOND);
    return { json: { token_type: "Bearer", access_token: token, expires_in: TOKEN_LIFE_S } };
  }

  #refusalOf(form: URLSearchParams): JsonResponse | undefined {
    const isClient =
      form.get("client_id") === CLIENT.SMTP_OAUTH_CLIENT_ID &&
      form.get("client_secret") === CLIENT.SMTP_OAUTH_CLIENT_SECRET;
    switch (form.get("grant_type")) {
      case "client_credentials":
        if (!isClient) return refusal(401, "invalid_client", "AADSTS7000215: Invalid client secret provided.");
        return form.get("scope") === "https://outlook.office365.com/.default"
          ? undefined
          : refusal(400, "invalid_scope", "AADSTS70011: The scope is not valid.");
      case "refresh_token":
        if (!isClient) return refusal(401, "invalid_client", "Unauthorized");
        return form.get("refresh_token") === REFRESH_TOKEN
          ? undefined
          : refusal(400, "invalid_grant", "Token has been expired or revoked.");
      case "urn:ietf:params:oauth:grant-type:jwt-bearer":
        return this.#isGoodAssertion(form.get("assertion") ?? "")
          ? undefined
          : refusal(400, "invalid_grant", "Invalid JWT.");
      default:
        return refusal(400, "unsupported_grant_type", "Invalid grant_type");
    }
  }

  #isGoodAssertion(jwt: string): boolean {
    const [header, claims = "", signature = ""] = jwt.split(".");
    const { iss, sub, scope, aud, iat, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
    return (
      this.#publicKey !== undefined &&
      verify("sha256", Buffer.from(`${header}.${claims}`), this.#publicKey, Buffer.from(signature, "base64url")) &&
      iss === SERVICE_ACCOUNT &&
      sub === this.mailbox &&
      scope === "https://mail.google.com/" &&
      aud === this.url &&
      exp - iat <= 3600 &&
      exp * SECOND > Date.now()
    );
  }
}
