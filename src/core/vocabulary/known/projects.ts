import type { Vocabulary } from "../vocabulary";

export const MAVEN: Vocabulary = {
  name: "maven",
  namespace: /^http:\/\/maven\.apache\.org\//,
  preset: { fits: (signs) => signs.rootIs("project") && signs.has("modelVersion") },
  facts: {},
};

/**
 * As Android's resource compiler, aapt2, reads them: a string may be made only of styled spans, with any names.
 * Outside `resources` an `item` is a container.
 */
export const ANDROID: Vocabulary = {
  name: "android",
  preset: {
    tag: /http:\/\/schemas\.android\.com\//,
    fits: (signs) =>
      signs.rootIs("resources") &&
      signs.has("string array string-array integer-array plurals color dimen bool integer style attr"),
  },
  facts: {
    within: { resources: { preformatted: "string item", within: { "*": { preformatted: "item" } } } },
  },
};

const VALUES = { preformatted: "*" };

/**
 * Microsoft.Build.Core.xsd. A property or an item's metadata may have any name, and MSBuild takes as its value all
 * that is between its tags, markup included.
 */
export const MSBUILD: Vocabulary = {
  name: "msbuild",
  namespace: /^http:\/\/schemas\.microsoft\.com\/developer\/msbuild\//,
  preset: {
    tag: /^<Project\s[^>]*\b(Sdk|ToolsVersion)\s*=/,
    fits: (signs) =>
      signs.rootIs("Project") &&
      signs.has("PropertyGroup ItemGroup ItemDefinitionGroup Import Target UsingTask"),
  },
  fits: (signs) => signs.rootIs("PropertyGroup ItemGroup"),
  facts: {
    preformatted: "ProjectExtensions",
    within: {
      PropertyGroup: VALUES,
      "ItemGroup ItemDefinitionGroup": { within: { "*": VALUES } },
      UsingTask: { preformatted: "Task" },
    },
  },
};
