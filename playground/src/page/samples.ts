import page from "../../../examples/page.html";
import android from "../../../examples/presets/android.xml";
import data from "../../../examples/presets/data.xml";
import svg from "../../../examples/presets/svg.xml";
import kettle from "../../samples/kettle.xml";
import pom from "../../samples/pom.xml";

export const SAMPLES: Record<string, { readonly text: string; readonly preset: string }> = {
  "Maven POM, to tidy": { text: pom, preset: "tidy" },
  "DocBook article": { text: kettle, preset: "auto" },
  "Plain data": { text: data, preset: "auto" },
  "Android layout": { text: android, preset: "auto" },
  "SVG drawing": { text: svg, preset: "auto" },
  "HTML page": { text: page, preset: "auto" },
};
