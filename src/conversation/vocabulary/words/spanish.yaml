# Everyday Spanish, under the same headings.

ack: >
  enterado, enterada, enterados, recibido, recibida, copiado, copio, entendido, entendida, vale, dale, sale, bueno, esta bien, de acuerdo, listo, lista, orale, perfecto, no hay problema,
  [ya] lo tengo, ya lo vi, visto, copia, andale

"yes": >
  si, sip, simon, si senor, claro, claro que si, por supuesto, afirmativo, seguro, [si] (puedo|podemos)

confirmed: >
  confirmo, confirmado, confirmamos, correcto

coming: >
  [ya|ahi|alla|ahorita] (voy|vamos) [para alla|pa alla|saliendo], [ya] (salgo|salimos|saliendo), [ya] (llego|llegamos), (puedo|podemos) ir, (ahi|alli|alla) (estare|estaremos),
  (voy|vamos) (para|hacia) (la estacion|el incendio), estoy saliendo, en seguida, de inmediato

accept: >
  [lo|la] (acepto|aceptamos|tomamos), aceptado, aceptar, cuenten con nosotros,
  [si] (podemos|puedo) (cubrir|cubrirlo|tomarlo), (mandamos|enviamos) [la unidad]

available: >
  disponible, disponibles, (cuenta|cuenten) conmigo

"no": >
  negativo, nel, no senor

unable: >
  no (puedo|podemos|podre|podremos|voy a poder|vamos a poder) [ir|responder|llegar|aceptar|cubrir], no (voy|vamos|aceptamos), no [estoy|estamos] (disponible|disponibles),
  rechazo, rechazamos, rechazado, declino, declinamos, imposible,
  hoy no, esta vez no, no se puede, no tenemos (personal|gente|cuadrilla), paso, pasamos

reason: >
  de (vacaciones|viaje), enfermo, enferma, fuera (de la ciudad|del estado|del area), en otro incendio

on-duty: >
  trabajando, en el trabajo, de turno

regret: >
  lo siento, perdon, disculpa, disculpe, pero, esta vez, ocupado, ocupada

en-route: >
  [voy|vamos|ya voy] (en camino|de camino|en ruta), respondiendo

on-scene: >
  en [la] escena, en el (lugar|sitio|incendio)

returning: >
  regresando, de regreso, volviendo

in-quarters: >
  en [la] (base|estacion), en [el] cuartel

in-service: >
  en servicio

out-of-service: >
  fuera de servicio, no disponible

courtesy: >
  por favor, hola, buenos dias, buenas [tardes|noches], saludos, jefe

filler: >
  estoy, estamos, yo, ya, ahora, hoy

signature: >
  enviado desde mi (iphone|ipad|android|telefono|celular|galaxy|samsung)

verb: >
  esta, estan

later: >
  manana, luego, despues, mas tarde, al rato, esta noche, todavia no, [el] (lunes|martes|miercoles|jueves|viernes|sabado|domingo)

until: >
  hasta

condition: >
  tal vez, quiza, quizas, a lo mejor, depende, no se, cuando, si es que, si acaso, espera, un momento
