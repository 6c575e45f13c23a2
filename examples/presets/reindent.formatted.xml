<?xml version="1.0" encoding="UTF-8"?>
<project name="kettle">
    <!-- Build first -->
    <target name="build"
            depends="clean">
        <mkdir dir="out"/> <!-- ignored by git -->

        <echo>Built  for you</echo>
    </target>
    <target name="clean"><delete dir="out"/></target>
</project>
