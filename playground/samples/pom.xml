<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
    <modelVersion>4.0.0</modelVersion>
    <artifactId>invoices</artifactId>

    <dependencies>
        <dependency>
            <groupId>org.junit.jupiter</groupId>
            <artifactId>junit-jupiter</artifactId>
          <scope>test</scope> <!-- never shipped -->
        </dependency>
      <dependency>
            <groupId>org.slf4j</groupId>
                <artifactId>slf4j-api</artifactId>
        </dependency>
    </dependencies>
</project>
