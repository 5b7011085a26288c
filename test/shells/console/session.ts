export const FROM_CONSOLE = { "content-type": "application/json", "x-toneout-console": "1" };

export const post = (center, path, body, headers = FROM_CONSOLE) =>
  fetch(`${center.gateway.url}/console/api/${path}`, { method: "POST", headers, body: JSON.stringify(body) });

export const newLink = async (center, person) =>
  /signin=(\w+)/.exec((await center.api.post("/sign-in-links", { person })).body.url)[1];

export async function signIn(center, person) {
  const setCookie = (await post(center, "sign-in", { link: await newLink(center, person) })).headers.get(
    "set-cookie",
  );
  const cookie = setCookie.split(";")[0];
  const get = (path) => fetch(`${center.gateway.url}/console/api/${path}`, { headers: { cookie } });
  const act = async (request, how = {}) =>
    (await post(center, "actions", { request, ...how }, { ...FROM_CONSOLE, cookie })).json();
  return {
    setCookie,
    get,
    act,
    view: async (path) => (await get(`views/${path}`)).json(),
    post: (path, body, headers = FROM_CONSOLE) => post(center, path, body, { ...headers, cookie }),
  };
}
