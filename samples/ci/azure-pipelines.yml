# The "SARIF SAST Scans Tab" extension shows the reports in an artifact named CodeAnalysisLogs.
trigger: [main]

pool:
  vmImage: ubuntu-latest

steps:
  - task: UseDotNet@2
    inputs:
      version: 10.0.x
  - script: dotnet build
    displayName: Build and check agent files
  - task: PublishBuildArtifacts@1
    condition: succeededOrFailed()
    inputs:
      PathtoPublish: .skilleval/reports
      ArtifactName: CodeAnalysisLogs
