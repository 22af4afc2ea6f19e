# n8n behind the nginx of nginx.conf. Put N8N_HOST=n8n.your-site.example in a file named .env beside this one, then:
#   docker compose up -d
services:
  n8n:
    # The version that workflow.json is tested on.
    image: n8nio/n8n:2.41.1
    restart: unless-stopped
    # Time for a run to write the row of a post that it has just made.
    stop_grace_period: 90s
    ports:
      # Docker's published ports pass the host's firewall, so only nginx and an SSH tunnel may reach this one.
      - '127.0.0.1:5678:5678'
    volumes:
      # The workflow, the credentials, their encryption key and the table of posts. Back it up.
      - n8n-data:/home/node/.n8n
    environment:
      N8N_HOST: ${N8N_HOST:?Put N8N_HOST=n8n.your-site.example in .env}
      N8N_PROTOCOL: https
      # In n8n, this name means only the base of its webhook URLs.
      N8N_WEBHOOK_URL: https://${N8N_HOST}/
      N8N_PROXY_HOPS: '1'
      # One run at a time. A data table has no unique constraint, so two overlapping calls could both post.
      N8N_CONCURRENCY_PRODUCTION_LIMIT: '1'
      N8N_GRACEFUL_SHUTDOWN_TIMEOUT: '80'
      N8N_DIAGNOSTICS_ENABLED: 'false'

volumes:
  n8n-data:
