# Prometheus rules for saigd's /metrics, scraped as the job `saigd`.
# docs/operations.md says how to fix each alert.
groups:
  - name: saigd
    rules:
      - alert: SaigdDown
        expr: up{job="saigd"} == 0 or absent(up{job="saigd"})
        for: 5m
        labels: { severity: critical }
        annotations: { summary: saigd does not answer }

      - alert: SaigdRestarting
        expr: changes(process_start_time_seconds{job="saigd"}[30m]) > 3
        labels: { severity: warning }
        annotations: { summary: 'saigd keeps restarting on {{ $labels.instance }}' }

      - alert: SaigdLoginRefused
        expr: saigd_mailbox_state{state="login-refused"} == 1
        labels: { severity: critical }
        annotations:
          { summary: 'The log-in to {{ $labels.mailbox }} was refused, and is not retried' }

      - alert: SaigdPollFailing
        expr: saigd_mailbox_state{state="failing"} == 1
        for: 15m
        labels: { severity: critical }
        annotations: { summary: '{{ $labels.mailbox }} cannot be polled' }

      # Raise the 26 hours for a mailbox that is polled less often than daily.
      - alert: SaigdNotPolled
        expr: >-
          time() - saigd_last_good_poll_timestamp_seconds > 26 * 3600
          unless on (instance, mailbox) saigd_mailbox_state{state="disabled"}
        for: 1h
        labels: { severity: warning }
        annotations: { summary: '{{ $labels.mailbox }} has had no good poll for over a day' }

      - alert: SaigdFilesWaiting
        expr: saigd_waiting_files > 0
        for: 6h
        labels: { severity: warning }
        annotations: { summary: 'Polls leave files in {{ $labels.mailbox }}' }

      - alert: SaigdBatchesFailing
        expr: saigd_batches{condition="failing"} > 0
        for: 15m
        labels: { severity: critical }
        annotations: { summary: 'Deliveries or uploads of {{ $labels.mailbox }} keep failing' }

      - alert: SaigdBatchesHeld
        expr: saigd_batches{condition="held"} > 0
        for: 1h
        labels: { severity: warning }
        annotations: { summary: 'Batches of {{ $labels.mailbox }} have no route or layout' }

      - alert: SaigdBatchRejected
        expr: increase(saigd_events_total{event="batch.rejected"}[1h]) > 0
        labels: { severity: warning }
        annotations: { summary: 'A batch received in {{ $labels.mailbox }} was rejected' }

      - alert: SaigdBatchQuarantined
        expr: saigd_batches{condition="quarantined"} > 0
        labels: { severity: critical }
        annotations:
          { summary: 'A batch of {{ $labels.mailbox }} kills the daemon, and is set aside' }

      - alert: SaigdLate
        expr: increase(saigd_events_total{event=~"class.late|set.late"}[1h]) > 0
        labels: { severity: warning }
        annotations: { summary: 'Something that {{ $labels.mailbox }} expects has not come' }

      - alert: SaigdSendRefused
        expr: increase(saigd_events_total{event=~"send.rejected|batch.refused|response.rejections"}[1h]) > 0
        labels: { severity: critical }
        annotations:
          { summary: 'A file from {{ $labels.mailbox }} was refused, here or by its receiver' }

      - alert: SaigdSendUncertain
        expr: saigd_batches{condition="uncertain"} > 0
        labels: { severity: critical }
        annotations: { summary: 'A batch from {{ $labels.mailbox }} may or may not have been sent' }

      - alert: SaigdReceiptOverdue
        expr: saigd_batches{condition="overdue"} > 0
        labels: { severity: warning }
        annotations: { summary: 'A batch from {{ $labels.mailbox }} has had no receipt' }

      - alert: SaigdErrors
        expr: >-
          increase(saigd_events_total{event=~"file.failed|send.failed|job.failed|settings.refused|notify.failed|mailbox.missing|archive.damaged|listing.doubtful"}[15m]) > 0
        labels: { severity: warning }
        annotations: { summary: 'saigd logs {{ $labels.event }}' }

      # Keep this above the largest file that you receive.
      - alert: SaigdDiskLow
        expr: saigd_data_dir_free_bytes < 25e9
        for: 15m
        labels: { severity: warning }
        annotations: { summary: 'dataDir has {{ $value | humanize }}B free' }
