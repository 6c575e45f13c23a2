<Project Sdk="Microsoft.NET.Sdk">

  <PropertyGroup>
    <TargetFramework>net8.0</TargetFramework>
    <Nullable>enable</Nullable>
    <DefineConstants Condition="'$(Configuration)' == 'Debug'">$(DefineConstants);TRACE_SQL</DefineConstants>
    <LogSettings><log level="warning"/><file name="app.log"/></LogSettings>
  </PropertyGroup>

  <ItemGroup>
    <PackageReference Include="Example.Analyzers" Version="2.1.0">
      <PrivateAssets>all</PrivateAssets>
    </PackageReference>
    <ProjectReference Include="..\Core\Core.csproj" />
  </ItemGroup>

  <!-- The installer reads this file. -->
  <Target Name="WriteLogSettings" AfterTargets="Build">
    <WriteLinesToFile File="$(OutDir)log.xml" Lines="$(LogSettings)" Overwrite="true" />
  </Target>
</Project>
