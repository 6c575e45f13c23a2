<job>
  <steps>
    <step/>
  <note>
    Runs every night.
  </note>
  <script>
    make clean
    make all
  </script>
  </steps>
</job>
