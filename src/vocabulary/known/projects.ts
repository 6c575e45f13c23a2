import type { Vocabulary } from "../vocabulary";

export const MAVEN: Vocabulary = { name: "maven", namespace: /^http:\/\/maven\.apache\.org\//, rules: {} };

/** A string may be made only of styled spans, with any names. Outside `resources` an `item` is a container. */
export const ANDROID: Vocabulary = {
  name: "android",
  rules: {
    within: { resources: { preformatted: "string item", within: { "*": { preformatted: "item" } } } },
  },
};

const VALUES = { preformatted: "*" };

/** A property or an item's metadata may have any name, and its value is all between its tags, markup included. */
export const MSBUILD: Vocabulary = {
  name: "msbuild",
  namespace: /^http:\/\/schemas\.microsoft\.com\/developer\/msbuild\//,
  fits: (clues) => clues.rootIs("PropertyGroup ItemGroup"),
  rules: {
    preformatted: "ProjectExtensions",
    within: {
      PropertyGroup: VALUES,
      "ItemGroup ItemDefinitionGroup": { within: { "*": VALUES } },
      UsingTask: { preformatted: "Task" },
    },
  },
};
